package dev.hasp.api.admin;

import dev.hasp.api.account.EmailAddress;
import java.time.Instant;

/**
 * Leave for one account to take this address, by signing up or by moving to it.
 *
 * @param operator whether the account will be an operator. Only the server's keys can make such an invitation
 */
public record Invitation(InvitationId id, EmailAddress email, boolean operator, Instant created, Instant expires) {}

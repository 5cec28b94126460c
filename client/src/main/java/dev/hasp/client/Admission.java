package dev.hasp.client;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.Role;
import org.jspecify.annotations.Nullable;

/**
 * What confirming one invite did.
 *
 * @param unverifiedRole the role that a returning member lost, because no valid signature showed it
 * @param repeated whether it was confirmed before, so that nothing changed
 */
public record Admission(
        InviteId invite,
        EmailAddress email,
        Role role,
        @Nullable Role unverifiedRole,
        boolean repeated) {}

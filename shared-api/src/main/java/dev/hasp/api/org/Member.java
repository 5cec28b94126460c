package dev.hasp.api.org;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import org.jspecify.annotations.Nullable;

/**
 * An account's place in an organization.
 *
 * @param email exactly as it was signed
 * @param keys absent while the member is only provisioned
 */
public record Member(
        AccountId accountId,
        EmailAddress email,
        String name,
        Role role,
        MemberStatus status,
        @Nullable MemberKeys keys) {}

package dev.hasp.api.audit;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import org.jspecify.annotations.Nullable;

/**
 * A person or a machine in an entry.
 *
 * @param id absent for someone who is known by address alone, such as the addressee of an invite
 * @param email as it was then, in canonical form. Absent once the account has been purged
 */
public record Party(@Nullable AccountId id, @Nullable EmailAddress email) {}

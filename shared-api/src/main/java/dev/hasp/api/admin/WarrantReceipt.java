package dev.hasp.api.admin;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a warrant has met.
 *
 * @param account absent if the address has none
 * @param expires of the invitation or the code, if it made one
 */
public record WarrantReceipt(
        EmailAddress email,
        @Nullable AccountId account,
        @Nullable Instant expires) {}

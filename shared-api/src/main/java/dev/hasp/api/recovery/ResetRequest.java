package dev.hasp.api.recovery;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.crypto.Secret;
import org.jspecify.annotations.Nullable;

/**
 * Starts a password reset with a recovery key.
 *
 * @param token a verified {@code recover} token, or with {@code undo} an {@code undo_recovery} token
 * @param factorToken a verified {@code login} token, if a second factor is needed
 * @param undo whether the key is from before a recovery, which the reset then undoes
 */
public record ResetRequest(
        EmailAddress email, Secret token, @Nullable Secret factorToken, boolean undo) {}

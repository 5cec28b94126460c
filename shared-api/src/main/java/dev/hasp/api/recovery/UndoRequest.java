package dev.hasp.api.recovery;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.crypto.Secret;
import org.jspecify.annotations.Nullable;

/**
 * Spends a verified {@code undo_recovery} token.
 *
 * @param factorToken a verified {@code login} token, for returning to a state that was itself undone
 */
public record UndoRequest(
        EmailAddress email, Secret token, @Nullable Secret factorToken) {}

package dev.hasp.api.session;

import org.jspecify.annotations.Nullable;

/**
 * What the operators have decided about a caller's account.
 *
 * @param storageBytes absent if there is no limit, as is {@code organizations}
 */
public record AccountTerms(
        boolean operator,
        boolean suspended,
        @Nullable Long storageBytes,
        @Nullable Long organizations) {
    public static final AccountTerms PLAIN = new AccountTerms(false, false, null, null);
}

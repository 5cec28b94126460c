package dev.hasp.api.session;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import org.jspecify.annotations.Nullable;

/**
 * What the operators have decided about a caller's account.
 *
 * @param storageBytes absent if no operator chose a limit, as is {@code organizations}
 * @param builtInStorageBytes the limit in its place, which counts only what is added, as does {@code builtInOrganizations}
 */
public record AccountTerms(
        boolean operator,
        boolean suspended,
        @Nullable Long storageBytes,
        @Nullable Long organizations,
        @Nullable Long builtInStorageBytes,
        @Nullable Long builtInOrganizations) {
    public static final AccountTerms PLAIN = new AccountTerms(false, false, null, null, null, null);

    /** The refusal of a suspended account's request. */
    public static ProblemException suspension() {
        return ErrorCode.ACCOUNT_SUSPENDED.because("an operator has suspended this account; its data is kept");
    }
}

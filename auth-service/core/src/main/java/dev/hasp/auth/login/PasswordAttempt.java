package dev.hasp.auth.login;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.auth.account.LoginAccount;
import dev.hasp.auth.recovery.EarlierStateRow;
import dev.hasp.crypto.srp.SrpServer;
import java.util.Optional;
import java.util.UUID;

/**
 * One guess at a password, already taken from its handshake's tries.
 *
 * @param undoTo the earlier state whose password is tried, if not the present one
 */
record PasswordAttempt(HandshakeRow row, SrpServer srp, Optional<EarlierStateRow> undoTo) {
    AccountId account() {
        return row.account();
    }

    /** Whose password is tried: the account, or an earlier state of it. */
    UUID target() {
        return undoTo.map(EarlierStateRow::id).orElse(account().uuid());
    }

    ProblemException wrongPassword() {
        return row.triesLeft() == 0
                ? ErrorCode.HANDSHAKE_ENDED.because(
                        "the password is wrong, and that was the last try; start the login again")
                : ErrorCode.WRONG_PASSWORD.because("the password is wrong; tries left: " + row.triesLeft());
    }

    /** For an undoing, any remembered device counts as the factor, so that says nothing of its strength. */
    boolean isStrongFor(LoginAccount account) {
        return undoTo.isEmpty() && row.provesFactorOf(account);
    }
}

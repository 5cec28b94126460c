package dev.hasp.auth.account;

import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import java.time.Instant;
import java.util.Optional;

/** What an account's own state allows. A {@code check} refuses, and changes nothing. */
public final class AccountRules {

    private AccountRules() {}

    /** A recovery or its undoing may have ended the caller's session since its signature was checked. */
    public static AccountRow requireOwn(Optional<AccountRow> found, Caller caller) {
        return found.filter(account -> account.publicKey().der().equals(caller.publicKey()))
                .orElseThrow(() -> ErrorCode.SESSION_ENDED.because("the session has ended; log in again"));
    }

    static AccountRow requireSeen(Optional<AccountRow> found, Revision seen) {
        return found.filter(account -> account.revision().equals(seen))
                .orElseThrow(() -> ErrorCode.STALE_REVISION.because("the account has changed; read it again"));
    }

    /**
     * The server cannot see which password seals a container, and a Padloc app keeps the salt. But the app stamps the
     * account when it sets a password, and at no other time.
     */
    static boolean isUnderNewPassword(AccountRow account, AccountUpdate update) {
        Instant stamp = update.updated();
        return stamp != null
                && stamp.toEpochMilli() != account.updatedAt().toEpochMilli()
                && !update.secrets().equals(account.state().container());
    }

    /** New parameters alone would leave login needing one password and the account another. */
    static void checkSamePassword(AccountRow account, AccountUpdate update) {
        if (!update.secrets().keyParams().equals(account.state().container().keyParams())) {
            throw ErrorCode.INVALID_REQUEST.because("secrets.keyParams can change only through a password change");
        }
    }

    /** The credentials that a Padloc app has sent ahead of this update. */
    static Credentials requirePending(
            AccountRow account, AccountUpdate update, Optional<PendingPasswordRow> pending, Instant now) {
        Credentials credentials = pending.flatMap(row -> row.credentialsFor(update, account.revision(), now))
                .orElseThrow(() -> ErrorCode.CONFLICT.because(
                        "the change of password was interrupted and the old one still holds; change it again"));
        if (credentials.keyParams().salt().equals(update.secrets().keyParams().salt())) {
            throw ErrorCode.INVALID_REQUEST.because("credentials and secrets must have different salts");
        }
        return credentials;
    }

    static void checkOtherAddress(AccountRow account, EmailAddress next) {
        if (next.equals(account.email())) {
            throw ErrorCode.INVALID_REQUEST.because("this is the account's address already");
        }
    }
}

package dev.hasp.auth.admin;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.account.AccountRow;
import java.time.Instant;

/** When an operator may not do something to an account. */
final class InterventionRules {

    private InterventionRules() {}

    static void checkNotDeleted(AccountRow account) {
        if (account.isDeleted()) {
            throw ErrorCode.CONFLICT.because("the account is deleted");
        }
    }

    /** So one operator's stolen session cannot shut the others out. */
    static void checkNoOperator(AccountRow account) {
        if (account.isOperator()) {
            throw ErrorCode.CONFLICT.because(
                    "the account is an operator's; `hasp operator remove` on the server must come first");
        }
    }

    static void checkMayResume(AccountRow account) {
        if (account.terms().suspension() == null) {
            throw ErrorCode.CONFLICT.because("the account is not suspended");
        }
    }

    static void checkMayResetFactors(AccountRow account, AccountId operator) {
        if (account.isOperator() && !account.id().equals(operator)) {
            throw ErrorCode.CONFLICT.because(
                    "the account is another operator's; `hasp operator code` on the server lets them in without their factor");
        }
    }

    static void checkMayUndelete(AccountRow account, Instant now) {
        Instant deleted =
                account.deletedAt().orElseThrow(() -> ErrorCode.CONFLICT.because("the account is not deleted"));
        if (deleted.plus(Deletion.GRACE).isBefore(now)) {
            throw ErrorCode.NOT_FOUND.because("the account's time of grace is over");
        }
    }
}

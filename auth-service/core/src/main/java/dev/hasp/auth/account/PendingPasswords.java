package dev.hasp.auth.account;

import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.auth.session.SessionStore;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Keeps the first half of a Padloc app's password change until the second arrives. Until then nothing has changed. */
@Singleton
class PendingPasswords {
    private final SessionStore sessions;
    private final Clock clock;

    PendingPasswords(SessionStore sessions, Clock clock) {
        this.sessions = sessions;
        this.clock = clock;
    }

    Uni<Void> hold(Sql sql, Caller caller, PendingPassword pending) {
        return sessions.isPadloc(sql, caller.session())
                .chain(padloc -> Steps.require(
                        padloc,
                        () -> ErrorCode.FORBIDDEN.because(
                                "only a Padloc app changes its password in two steps; use PUT /v1/account/password")))
                .chain(() -> AccountTable.lock(sql, caller.account()))
                .map(found -> found.orElseThrow(() -> ErrorCode.SESSION_ENDED.because("the account was deleted")))
                .chain(account -> PendingPasswordTable.lock(sql, caller.session())
                        .map(earlier -> PendingPasswordRow.hold(pending, account.revision(), earlier, clock.instant())))
                .chain(row -> PendingPasswordTable.put(sql, caller.session(), row));
    }

    /** The account must be locked. Its new revision is what uses the credentials up. */
    Uni<Credentials> credentialsFor(Sql sql, SessionId session, AccountRow account, AccountUpdate update) {
        return PendingPasswordTable.find(sql, session)
                .map(pending -> AccountRules.requirePending(account, update, pending, clock.instant()));
    }
}

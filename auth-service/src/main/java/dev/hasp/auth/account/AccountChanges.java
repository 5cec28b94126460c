package dev.hasp.auth.account;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.recovery.Recoveries;
import dev.hasp.auth.session.Sessions;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.function.Consumer;

/** Changes to an account by its owner. Each is one transaction, made only if the owner has seen the newest revision. */
@Singleton
class AccountChanges {
    private final AuthDatabase database;
    private final Sessions sessions;
    private final Recoveries recoveries;
    private final Outbox outbox;
    private final Clock clock;
    private final SecureRandom random;

    AccountChanges(
            AuthDatabase database,
            Sessions sessions,
            Recoveries recoveries,
            Outbox outbox,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.sessions = sessions;
        this.recoveries = recoveries;
        this.outbox = outbox;
        this.clock = clock;
        this.random = random;
    }

    Uni<Account> update(Caller caller, Revision seen, AccountUpdate update) {
        return database.transaction(sql -> change(sql, caller, seen, account -> account.update(update))
                        .call(account -> Steps.when(
                                !update.name().equals(caller.name()), () -> outbox.add(sql, account.toEvent()))))
                .map(AccountRow::toAccount);
    }

    Uni<Account> changePassword(Caller caller, Revision seen, PasswordChange change) {
        return database.transaction(sql -> change(sql, caller, seen, account -> account.changePassword(change))
                        .call(() -> sessions.revokeOthers(sql, caller))
                        .call(account -> outbox.add(sql, new Mail.PasswordChanged(account.email(), clock.instant()))))
                .map(AccountRow::toAccount);
    }

    Uni<Void> delete(Caller caller, Revision seen) {
        Instant now = clock.instant();
        return database.transaction(sql -> change(sql, caller, seen, account -> account.delete(now))
                .call(() -> recoveries.checkMayDelete(sql, caller.account()))
                .call(() -> sessions.revokeAll(sql, caller.account()))
                .call(account -> outbox.add(sql, account.toEvent()))
                .chain(account -> outbox.add(sql, new Mail.AccountDeleted(account.email(), now.plus(Deletion.GRACE)))));
    }

    private Uni<AccountRow> change(Sql sql, Caller caller, Revision seen, Consumer<AccountRow> change) {
        return AccountTable.lock(sql, caller.account())
                .map(found -> found.filter(account -> account.revision().equals(seen))
                        .orElseThrow(() -> ErrorCode.STALE_REVISION.because("the account has changed; read it again")))
                .invoke(change)
                .invoke(account -> account.raiseRevision(clock.instant(), random))
                .call(sql::update);
    }
}

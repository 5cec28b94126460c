package dev.hasp.auth.login;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.event.Mail;
import dev.hasp.api.login.Device;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.account.LoginAccount;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Tells an account's owner of a login from a new device and of wrong passwords, as the account's settings allow. */
@Singleton
class LoginNotices {
    private static final long WRONG_PASSWORDS = 5;

    private final Outbox outbox;
    private final Clock clock;

    LoginNotices(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    /** The count runs across handshakes, so that stopping each after four guesses hides nothing. */
    Uni<Void> wrongPassword(Sql sql, AccountId id, Device device) {
        return LoginTables.countWrongPassword(sql, id)
                .chain(guesses -> Steps.when(guesses == WRONG_PASSWORDS, () -> warn(sql, id, device)));
    }

    Uni<Void> loggedIn(Sql sql, LoginAccount account, Device device, boolean isNew) {
        return Steps.when(
                isNew && account.settings().newLogins(),
                () -> outbox.add(sql, new Mail.NewLogin(account.email(), device.description(), clock.instant())));
    }

    private Uni<Void> warn(Sql sql, AccountId id, Device device) {
        return AccountTable.findLogin(sql, id)
                .chain(found -> Steps.ifPresent(
                        found.filter(account -> account.settings().failedLoginAttempts()),
                        account -> outbox.add(
                                sql, new Mail.WrongPasswords(account.email(), device.description(), clock.instant()))));
    }
}

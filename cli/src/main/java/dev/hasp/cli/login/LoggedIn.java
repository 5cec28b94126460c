package dev.hasp.cli.login;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.session.SessionId;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.client.LockedAccount;
import dev.hasp.client.UnlockedAccount;

/** Who is logged in where, as {@code --json} shows it. */
record LoggedIn(EmailAddress email, String name, AccountId account, SessionId session, String server) {
    static LoggedIn of(Context context, UnlockedAccount account) {
        Account details = account.details();
        return new LoggedIn(
                details.email(),
                details.name(),
                details.id(),
                account.sessionId(),
                context.client().url());
    }

    static Failure inTheWay(Context context, LockedAccount current) {
        return Failure.of(
                "already_logged_in",
                "This profile is logged in as " + current.details().email() + " on "
                        + context.profile().server() + ". Run `hasp logout` first, or set another HASP_HOME.");
    }
}

package dev.hasp.cli.login;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.session.SessionId;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.client.LockedAccount;
import dev.hasp.client.UnlockedAccount;
import java.util.Optional;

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

    /** Returns the profile's login, if any, provided that it is to this account on this server. */
    static Optional<LockedAccount> checkReplaceable(Context context, EmailAddress email) {
        Optional<LockedAccount> previous = context.login().find();
        if (previous.isPresent()
                && !(previous.get().details().email().equals(email)
                        && context.client().url().equals(context.profile().server()))) {
            throw inTheWay(context, previous.get());
        }
        return previous;
    }

    static Failure inTheWay(Context context, LockedAccount current) {
        return Failure.of(
                "already_logged_in",
                "This profile is logged in as " + current.details().email() + " on "
                        + context.profile().server() + ". Run `hasp logout` first, or set another HASP_HOME.");
    }
}

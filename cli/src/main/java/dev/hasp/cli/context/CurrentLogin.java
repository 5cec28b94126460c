package dev.hasp.cli.context;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.session.SessionId;
import dev.hasp.cli.profile.Profile;
import dev.hasp.cli.profile.WrappedMasterKey;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.trust.SavedPins;
import dev.hasp.cli.trust.TrustChecks;
import dev.hasp.client.HaspClient;
import dev.hasp.client.LockedAccount;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.WrongPasswordException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The login in the profile, or a job's by its token. */
public final class CurrentLogin {
    private static final String SESSION_VARIABLE = "HASP_SESSION";

    private final CommandContext context;

    CurrentLogin(CommandContext context) {
        this.context = context;
    }

    public Optional<LockedAccount> find() {
        return Optional.ofNullable(context.profile().login()).map(this::restore);
    }

    public LockedAccount require() {
        return find().orElseThrow(() -> CommandFailure.of(
                "not_logged_in", "You are not logged in. Run `hasp login EMAIL`, or `hasp signup EMAIL`."));
    }

    /** Unlocks with {@code HASP_SESSION} or else the password, and checks with the server that the login holds. */
    public UnlockedAccount open() {
        return open(UnlockedAccount::refresh);
    }

    /** For a run that goes on to look through every vault. The same one call tells which of them have changed. */
    public UnlockedAccount openForAllVaults() {
        return open(account -> context.wasListed(account.sync()));
    }

    private UnlockedAccount open(Consumer<UnlockedAccount> refresh) {
        return context.token()
                .map(token -> TrustChecks.applyTo(context.logIn(token).account(), context))
                .or(() -> context.held().map(HeldLogin::account))
                .orElseGet(() -> refreshed(openUnchecked(), refresh));
    }

    /** With its pins and its local copy, but without a call, for when the server's account may be refused. */
    public UnlockedAccount openUnchecked() {
        return guarded(unlock());
    }

    /** For what an unlocked shell that was left unattended must not be able to do. */
    public UnlockedAccount openWithPassword() {
        return refreshed(guarded(unlockWithPassword()), UnlockedAccount::refresh);
    }

    /** Makes no call. */
    public UnlockedAccount unlock() {
        return unlockWithSession().orElseGet(() -> {
            if (context.shell().variable(SESSION_VARIABLE).isPresent()) {
                context.output().note("HASP_SESSION has expired or was locked. Renew it: eval \"$(hasp unlock)\"");
            }
            return unlockWithPassword();
        });
    }

    public Optional<UnlockedAccount> unlockWithSession() {
        LockedAccount account = require();
        return context.shell()
                .variable(SESSION_VARIABLE)
                .flatMap(WrappedMasterKey::sessionKey)
                .flatMap(key -> context.profile().unlocks().stream()
                        .flatMap(unlock -> unlock.open(account, key).stream())
                        .findFirst());
    }

    /** Stores a new login, or one under a new password. Earlier unlocks end. */
    public void store(UnlockedAccount account) {
        var device =
                new Profile.SavedState(context.client().url(), account.details().email(), account.saveDevice());
        context.folder().update(profile -> profile.loggedIn(device, context.allowsHttp(), account.save()));
        new SavedPins(context, account).save();
        context.offline().applyTo(account, context);
        try {
            // Without this list in the copy, not even the private vault could be looked through offline.
            account.memberships();
        } catch (HaspException later) {
            // The login stands, and the next listing makes up for it.
        }
    }

    /** Changes the profile unless another command has meanwhile replaced the login that this run found. */
    public void update(UnaryOperator<Profile> change) {
        SessionId session = require().sessionId();
        context.folder().update(profile -> {
            String login = profile.login();
            return login != null && restore(login).sessionId().equals(session) ? change.apply(profile) : profile;
        });
    }

    private LockedAccount restore(String saved) {
        HaspClient client = context.client();
        return context.folder().parsed(() -> client.restore(saved));
    }

    private UnlockedAccount unlockWithPassword() {
        LockedAccount account = require();
        try {
            return context.passwords().attempt(context.passwords().current(), account::unlock);
        } catch (WrongPasswordException e) {
            throw CommandFailure.of(
                    ErrorCode.WRONG_PASSWORD.code(),
                    "The master password is wrong. If it was changed on another device, run `hasp login "
                            + account.details().email()
                            + "` with the new one. If it is forgotten, see `hasp recover --help`.");
        }
    }

    private UnlockedAccount refreshed(UnlockedAccount account, Consumer<UnlockedAccount> refresh) {
        Account before = account.details();
        refresh.accept(account);
        if (!account.details().equals(before)) {
            String found = context.profile().login();
            context.folder()
                    .update(profile ->
                            Objects.equals(profile.login(), found) ? profile.withLogin(account.save()) : profile);
        }
        return account;
    }

    private UnlockedAccount guarded(UnlockedAccount account) {
        new SavedPins(context, account).follow();
        context.offline().applyTo(account, context);
        context.readsThrough(account.localCopy());
        return TrustChecks.applyTo(account, context);
    }
}

package dev.hasp.client;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.client.copy.LocalCopyStore;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.RollbackException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.keys.KeyPolicy;
import dev.hasp.client.keys.NewPassword;
import dev.hasp.client.org.ActingAccount;
import dev.hasp.client.org.VaultSafeguards;
import dev.hasp.client.transport.ApiRequest;
import dev.hasp.client.transport.RetryBackoff;
import dev.hasp.client.trust.HighWaterMark;
import dev.hasp.client.trust.Pins;
import dev.hasp.client.trust.VersionPins;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open login, kept in step with the account on the server. Any thread may read it, and {@link UnlockedAccount} lets
 * one at a time change it.
 */
final class AccountSync {
    private static final RetryBackoff CONFLICTS = new RetryBackoff(10, Duration.ofMillis(40), Duration.ofSeconds(1));

    private final ClientParts parts;
    private final ActingAccount actor;
    private volatile @Nullable OpenLogin login;

    /** The keys of password changes that were sent and never answered. Any one of them may have taken effect. */
    private final List<PasswordKey> unconfirmed = new ArrayList<>();

    AccountSync(ClientParts parts, OpenLogin login) {
        this.parts = parts;
        this.login = login;
        this.actor = new ActingAccount(
                () -> login().channel(),
                () -> login().identity(),
                new Pins(),
                parts.policy(),
                parts.random(),
                new VaultSafeguards(),
                new LocalCopyStore(
                        () -> login().identity(), () -> login().channel().now(), parts.random()));
        Bytes sealedPins = login.saved().sealedPins();
        if (sealedPins != null) {
            actor.pins().adopt(sealedPins, login.secrets().signingKey());
        }
        versions().pin(login.account(), HighWaterMark.NONE.at(login.account().revision()));
    }

    ActingAccount actor() {
        return actor;
    }

    OpenLogin login() {
        OpenLogin current = login;
        if (current == null) {
            throw new IllegalStateException("The account is locked or logged out");
        }
        return current;
    }

    /** Lets go of the keys. */
    void close() {
        login = null;
        unconfirmed.clear();
    }

    Account refresh() {
        return actor.copies().read(() -> adopt(ApiRequest.of("GET", "/v1/account")), login()::account);
    }

    /** Fetches the account unless the revision that the server has just listed is the one held, and the pin allows it. */
    void refreshUnlessAt(Revision listed) {
        if (!login().account().revision().equals(listed) || versions().account().rulesOut(listed)) {
            refresh();
        }
    }

    /** Returns whether the account had gone back. */
    boolean acceptOlder() {
        HighWaterMark seen = versions().account();
        Account shown = actor.call(ApiRequest.of("GET", "/v1/account")).json(Account.class);
        boolean isOlder = seen.rulesOut(shown.revision());
        if (isOlder) {
            versions().pin(shown, seen.restartedAt(shown.revision()));
        }
        refresh();
        return isOlder;
    }

    void changePassword(Password newPassword) {
        KeyPolicy policy = parts.policy().atLeast(login().masterKey().params());
        String[] known = {login().account().email().text(), login().account().name()};
        NewPassword derived = NewPassword.derive(newPassword, policy, parts.random(), known);
        PasswordKey key = derived.masterKey();
        unconfirmed.add(key);
        update(
                "/v1/account/password",
                () -> new PasswordChange(login().secrets().seal(key, parts.random()), derived.credentials()),
                () -> login().masterKey().equals(key));
    }

    /** A stale revision may be this very write's doing, if its first answer was lost, so each round looks first. */
    void update(String path, Supplier<Object> body, BooleanSupplier done) {
        for (int attempts = 1; ; attempts++) {
            Revision seen = refresh().revision();
            if (done.getAsBoolean()) {
                return;
            }
            try {
                adopt(ApiRequest.of("PUT", path).ifMatch(seen).json(body.get()));
                return;
            } catch (RefusedException e) {
                if (!e.is(ErrorCode.STALE_REVISION) || !CONFLICTS.pauseAfter(attempts, parts.random())) {
                    throw e;
                }
            }
        }
    }

    private Account adopt(ApiRequest request) {
        HighWaterMark seen = versions().account();
        Account fetched = actor.call(request).json(Account.class);
        if (seen.rulesOut(fetched.revision())) {
            throw new RollbackException("The account has gone back to before changes that this device has seen");
        }
        OpenLogin current = login();
        PasswordKey key = unconfirmed.stream()
                .filter(sent -> sent.params().equals(fetched.secrets().keyParams()))
                .findAny()
                .orElse(current.masterKey());
        OpenLogin next = current.with(fetched, key, parts.random());
        if (!next.account().publicKey().equals(current.account().publicKey())) {
            throw new UntrustedException("The server shows the account with other keys under the same password");
        }
        versions().checkPrivateVault(fetched);
        login = next;
        unconfirmed.remove(key);
        versions().pin(fetched, seen.at(fetched.revision()));
        return fetched;
    }

    private VersionPins versions() {
        return actor.pins().versions();
    }
}

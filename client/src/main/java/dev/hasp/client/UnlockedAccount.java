package dev.hasp.client;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.keys.KeyPolicy;
import dev.hasp.client.keys.NewPassword;
import dev.hasp.client.sync.PrivateVaultCipher;
import dev.hasp.client.transport.Answer;
import dev.hasp.client.transport.Backoff;
import dev.hasp.client.transport.Request;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Checks;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.SealedBox;
import dev.hasp.crypto.Secret;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A logged-in account with its keys at hand. It is thread-safe. After {@link #lock}, {@link #logout} or {@link #delete},
 * it and its vaults throw {@link IllegalStateException}.
 */
public final class UnlockedAccount {
    public static final String PRIVATE_VAULT_NAME = "My Vault";

    private static final Backoff CONFLICTS = new Backoff(10, Duration.ofMillis(40), Duration.ofSeconds(1));

    private final ClientParts parts;
    private volatile @Nullable OpenLogin login;
    /** The keys of password changes that were sent and never answered. Any one of them may have taken effect. */
    private final List<PasswordKey> unconfirmed = new ArrayList<>();

    UnlockedAccount(ClientParts parts, OpenLogin login) {
        this.parts = parts;
        this.login = login;
    }

    /** The account as it was last fetched. */
    public Account details() {
        return login().account();
    }

    public SessionId sessionId() {
        return login().saved().session();
    }

    /** Fetches the private vault. Keep the result, and {@link Vault#sync} it to see later changes. */
    public Vault privateVault() {
        var cipher =
                new PrivateVaultCipher(details().id(), () -> login().secrets().privateKey(), parts.random());
        var vault = new Vault(details().privateVault(), PRIVATE_VAULT_NAME, this::login, cipher, parts.random());
        vault.sync();
        return vault;
    }

    /** Fetches the account. This also settles a password change whose answer was lost. */
    public synchronized Account refresh() {
        adopt(call(Request.of("GET", "/v1/account")).json(Account.class));
        return details();
    }

    public synchronized void rename(String name) {
        update(
                "/v1/account",
                () -> new AccountUpdate(name, details().secrets()),
                () -> details().name().equals(name));
    }

    /**
     * Changes the master password in one call, which ends every other session. Save the login and the device again
     * afterwards. If it throws for want of an answer, either password may hold; {@link #refresh} finds out.
     */
    public synchronized void changePassword(Password newPassword) {
        KeyPolicy policy = parts.policy().atLeast(login().masterKey().params());
        NewPassword derived = NewPassword.derive(newPassword, policy, parts.random());
        PasswordKey key = derived.masterKey();
        unconfirmed.add(key);
        update(
                "/v1/account/password",
                () -> new PasswordChange(login().secrets().seal(key, parts.random()), derived.credentials()),
                () -> login().masterKey().equals(key));
    }

    /** Every live session, this one included. */
    public List<Session> sessions() {
        return new Sessions(login().channel(), parts.random()).list();
    }

    /** Ends a session. To end this one is to {@link #logout}. */
    public void revokeSession(SessionId session) {
        if (session.equals(sessionId())) {
            logout();
        } else {
            new Sessions(login().channel(), parts.random()).revoke(session);
        }
    }

    /** Ends the session on the server. The device stays remembered, so take {@link #saveDevice} first. */
    public synchronized void logout() {
        new Sessions(login().channel(), parts.random()).end(sessionId());
        lock();
    }

    /**
     * Deletes the account and its private vault. That ends the session, so if the answer is lost this throws, and only
     * a login can tell whether the account is gone.
     */
    public synchronized void delete() {
        call(Request.of("DELETE", "/v1/account").ifMatch(refresh().revision()));
        lock();
    }

    /** Lets go of the keys. The session goes on. */
    public synchronized LockedAccount lock() {
        var locked = new LockedAccount(parts, login().saved());
        login = null;
        unconfirmed.clear();
        return locked;
    }

    /** For {@link HaspClient#restore}. It holds no secret in the clear, but allows offline guesses at the password. */
    public String save() {
        return Json.writeText(login().saved());
    }

    /** For a later login without a code. It is protected like {@link #save}, and outlives the session. */
    public String saveDevice() {
        return Json.writeText(login().saved().device());
    }

    /** The master key under a random key of the caller's. Together they unlock until the password changes. */
    public Bytes wrapKey(Secret wrappingKey) {
        Checks.checkRange("the wrapping key's length", wrappingKey.length(), 32, 1024);
        byte[] masterKey = login().masterKey().key().secret().reveal();
        return SealedBox.seal(wrappingKey, LockedAccount.WRAPPED_KEY_CONTEXT, masterKey, parts.random());
    }

    /** A stale revision may be this very write's doing, if its first answer was lost, so each round looks first. */
    private void update(String path, Supplier<Object> body, BooleanSupplier done) {
        for (int attempts = 1; ; attempts++) {
            Revision seen = refresh().revision();
            if (done.getAsBoolean()) {
                return;
            }
            try {
                adopt(call(Request.of("PUT", path).ifMatch(seen).json(body.get()))
                        .json(Account.class));
                return;
            } catch (RefusedException e) {
                if (!e.is(ErrorCode.STALE_REVISION) || !CONFLICTS.pauseAfter(attempts, parts.random())) {
                    throw e;
                }
            }
        }
    }

    private void adopt(Account fetched) {
        OpenLogin current = login();
        PasswordKey key = unconfirmed.stream()
                .filter(sent -> sent.params().equals(fetched.secrets().keyParams()))
                .findAny()
                .orElse(current.masterKey());
        login = current.with(fetched, key, parts.random());
        unconfirmed.remove(key);
    }

    private Answer call(Request request) {
        return login().channel().call(request);
    }

    private OpenLogin login() {
        OpenLogin current = login;
        if (current == null) {
            throw new IllegalStateException("The account is locked or logged out");
        }
        return current;
    }
}

package dev.hasp.auth.account;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.Signup;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An account as stored. */
@Entity
@Table(schema = "auth", name = "accounts")
public class AccountRow {
    @Id
    private UUID id;

    private String email;

    @Column
    private String canonicalEmail;

    private String name;

    @Embedded
    private AccountState state;

    private String revision;
    private Instant createdAt;
    private Instant updatedAt;
    private @Nullable Instant deletedAt;

    AccountRow() {}

    AccountRow(Signup signup, Instant now, SecureRandom random) {
        id = Ids.generate(random);
        email = signup.email().text();
        canonicalEmail = signup.email().canonical();
        name = signup.name();
        state = AccountState.fresh(signup.publicKey(), signup.secrets(), signup.credentials(), random);
        revision = Revision.NONE.next(random).text();
        createdAt = now;
        updatedAt = now;
    }

    public AccountId id() {
        return new AccountId(id);
    }

    public EmailAddress email() {
        return new EmailAddress(email);
    }

    public Credentials credentials() {
        return state.login();
    }

    public AccountState state() {
        return state;
    }

    VaultId privateVault() {
        return new VaultId(state.privateVault());
    }

    Revision revision() {
        return new Revision(revision);
    }

    boolean isDeleted() {
        return deletedAt != null;
    }

    public Account toAccount() {
        return new Account(
                id(),
                email(),
                name,
                RsaPublicKey.fromDer(Bytes.fromBase64(state.publicKey())),
                state.container(),
                privateVault(),
                createdAt,
                updatedAt,
                revision());
    }

    /** What other services are told after a change. */
    public Event.AccountChanged toEvent() {
        return new Event.AccountChanged(
                id(), revision().number(), name, Bytes.fromBase64(state.publicKey()), isDeleted());
    }

    void update(AccountUpdate update) {
        // New parameters here would leave login needing one password and the account another.
        if (!update.secrets().keyParams().equals(state.container().keyParams())) {
            throw ErrorCode.INVALID_REQUEST.because("secrets.keyParams can change only through a password change");
        }
        name = update.name();
        state = state.with(update.secrets(), state.login());
    }

    void changePassword(PasswordChange change) {
        state = state.with(change.secrets(), change.credentials());
    }

    public void replaceState(AccountState next) {
        state = next;
    }

    void delete(Instant now) {
        deletedAt = now;
    }

    public void raiseRevision(Instant now, SecureRandom random) {
        revision = revision().next(random).text();
        updatedAt = now;
    }
}

package dev.hasp.auth.account;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.Signup;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.intake.IncomingAccount;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.service.audit.Deed;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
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

    @Embedded
    private Terms terms = Terms.PLAIN;

    private @Nullable String settings;
    private String revision;
    private Instant createdAt;
    private Instant updatedAt;
    private @Nullable Instant deletedAt;
    private @Nullable Instant emailChangedAt;
    private long epoch;
    private long swapEpoch;
    private long keysEpoch;

    AccountRow() {}

    AccountRow(Signup signup, Instant now, SecureRandom random) {
        id = Ids.generate(random);
        email = signup.email().text();
        canonicalEmail = signup.email().canonical();
        name = signup.name();
        state = AccountState.fresh(signup.publicKey(), signup.secrets(), signup.credentials(), random);
        revision = Revision.NONE.next(random).text();
        createdAt = now;
        updatedAt = now.truncatedTo(ChronoUnit.MILLIS);
    }

    AccountRow(IncomingAccount incoming, Instant now, SecureRandom random) {
        id = incoming.id().uuid();
        email = incoming.email().text();
        canonicalEmail = incoming.email().canonical();
        name = incoming.name();
        state = new AccountState(
                incoming.publicKey().der().toBase64(),
                Json.writeText(incoming.secrets()),
                Json.writeText(incoming.credentials()),
                incoming.privateVault().uuid());
        settings = Json.writeText(incoming.settings());
        revision = Revision.NONE.next(random).text();
        createdAt = incoming.created();
        updatedAt = now.truncatedTo(ChronoUnit.MILLIS);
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

    public AccountSettings settings() {
        return settings == null ? AccountSettings.DEFAULT : Json.read(settings, AccountSettings.class);
    }

    /** Rises whenever what it takes to get into the account changes. Tokens and handshakes note it. */
    public long epoch() {
        return epoch;
    }

    /** The epoch in which the present keys were made, which puts the account's states in order. */
    public long keysEpoch() {
        return keysEpoch;
    }

    /**
     * Whether a token or handshake from that epoch still counts. Only a recovery or an undoing ends those of an undoing:
     * were a change of factors enough, the recoverer could keep ending the owner's.
     */
    public boolean honours(long issued, Purpose purpose) {
        return issued >= (purpose == Purpose.UNDO_RECOVERY ? swapEpoch : epoch);
    }

    public Optional<Instant> emailChangedAt() {
        return Optional.ofNullable(emailChangedAt);
    }

    VaultId privateVault() {
        return new VaultId(state.privateVault());
    }

    Revision revision() {
        return new Revision(revision);
    }

    public boolean isDeleted() {
        return deletedAt != null;
    }

    Optional<Instant> deletedAt() {
        return Optional.ofNullable(deletedAt);
    }

    public Account toAccount() {
        return new Account(
                id(),
                email(),
                name,
                RsaPublicKey.fromDer(Bytes.fromBase64(state.publicKey())),
                state.container(),
                privateVault(),
                settings(),
                createdAt,
                updatedAt,
                revision());
    }

    /** What other services are told after a change. */
    public Event.AccountChanged toEvent() {
        return new Event.AccountChanged(
                id(), revision().number(), email(), name, Bytes.fromBase64(state.publicKey()), isDeleted());
    }

    void update(AccountUpdate update) {
        // New parameters here would leave login needing one password and the account another.
        if (!update.secrets().keyParams().equals(state.container().keyParams())) {
            throw ErrorCode.INVALID_REQUEST.because("secrets.keyParams can change only through a password change");
        }
        describe(update);
        state = state.with(update.secrets(), state.login());
    }

    /**
     * The server cannot see which password seals a container, and a Padloc app keeps the salt. But the app stamps the
     * account when it sets a password, and at no other time.
     */
    boolean isUnderNewPassword(AccountUpdate update) {
        Instant stamp = update.updated();
        return stamp != null
                && stamp.toEpochMilli() != updatedAt.toEpochMilli()
                && !update.secrets().equals(state.container());
    }

    void changePassword(AccountUpdate update, Credentials credentials) {
        describe(update);
        state = state.with(update.secrets(), credentials);
    }

    void changePassword(PasswordChange change) {
        state = state.with(change.secrets(), change.credentials());
    }

    /** It also ends the logins, recoveries and resets that are under way. */
    public void resetPassword(PasswordChange change) {
        changePassword(change);
        epoch++;
    }

    void changeEmail(EmailAddress next, Instant now) {
        if (next.equals(email())) {
            throw ErrorCode.INVALID_REQUEST.because("this is the account's address already");
        }
        email = next.text();
        canonicalEmail = next.canonical();
        emailChangedAt = now;
    }

    public void recover(AccountState fresh) {
        restore(fresh, epoch + 1);
    }

    public void restore(AccountState earlier, long itsKeysEpoch) {
        state = earlier;
        keysEpoch = itsKeysEpoch;
        epoch++;
        swapEpoch = epoch;
    }

    public void delete(Instant now) {
        deletedAt = now;
    }

    /** It also ends the logins that were under way when it was deleted. */
    public void undelete(Instant now) {
        if (deletedAt == null) {
            throw ErrorCode.CONFLICT.because("the account is not deleted");
        } else if (deletedAt.plus(Deletion.GRACE).isBefore(now)) {
            throw ErrorCode.NOT_FOUND.because("the account's time of grace is over");
        }
        deletedAt = null;
        epoch++;
    }

    /** Something that the account did, as far as anyone can tell, without a session. */
    public Deed did(AuditAction action) {
        return Deed.of(action).by(id(), email());
    }

    public Terms terms() {
        return terms;
    }

    public void setTerms(Terms decided) {
        terms = decided;
    }

    public boolean isOperator() {
        return terms.namesOperator(state.publicKey());
    }

    public void makeOperator() {
        terms = terms.asOperator(state.publicKey());
    }

    /** Only for someone who has proved that the address is theirs. */
    public void checkNotSuspended() {
        if (terms.suspension() != null) {
            throw ErrorCode.ACCOUNT_SUSPENDED.because("an operator has suspended this account; its data is kept");
        }
    }

    /** For a question to another service about this account, on behalf of someone else's session. */
    public Caller toCaller(SessionId asking) {
        return new Caller(
                asking,
                id(),
                email(),
                name,
                Bytes.fromBase64(state.publicKey()),
                privateVault(),
                revision().number());
    }

    public void raiseRevision(Instant now, SecureRandom random) {
        revision = revision().next(random).text();
        // The database would round it, and a client must be able to echo it exactly.
        updatedAt = now.truncatedTo(ChronoUnit.MILLIS);
    }

    private void describe(AccountUpdate update) {
        name = update.name();
        AccountSettings chosen = update.settings();
        if (chosen != null) {
            settings = Json.writeText(chosen);
        }
    }
}

package dev.hasp.auth.account;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.Signup;
import dev.hasp.api.intake.IncomingAccount;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An account as stored. {@link AccountRules} says which of its changes are allowed. */
@Entity
@Table(schema = "auth", name = "accounts")
public class AccountRow {

    @Id
    private UUID id;

    private String email;

    /** Only statements read it. */
    @SuppressWarnings("UnusedVariable")
    private String canonicalEmail;

    private String name;
    private AccountState state;
    private OperatorDecisions terms = OperatorDecisions.PLAIN;
    private @Nullable String settings;
    private String revision;
    private Instant createdAt;
    private Instant updatedAt;
    private @Nullable Instant deletedAt;
    private @Nullable Instant emailChangedAt;

    /** Rises whenever what it takes to get into the account changes. Tokens and handshakes note it. */
    private long epoch;

    /** The epoch that the last recovery or undoing began. */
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

    String name() {
        return name;
    }

    public RsaPublicKey publicKey() {
        return RsaPublicKey.fromDer(Bytes.fromBase64(state.publicKey()));
    }

    public AccountState state() {
        return state;
    }

    /** The epoch in which the present keys were made, which puts the account's states in order. */
    public long keysEpoch() {
        return keysEpoch;
    }

    Instant updatedAt() {
        return updatedAt;
    }

    public Optional<Instant> emailChangedAt() {
        return Optional.ofNullable(emailChangedAt);
    }

    private VaultId privateVault() {
        return new VaultId(state.privateVault());
    }

    Revision revision() {
        return new Revision(revision);
    }

    public boolean isDeleted() {
        return deletedAt != null;
    }

    public Optional<Instant> deletedAt() {
        return Optional.ofNullable(deletedAt);
    }

    public LoginAccount toLogin() {
        return new LoginAccount(
                id(),
                email(),
                state.publicKey(),
                state.credentials(),
                settings,
                terms.suspension() != null,
                epoch,
                swapEpoch);
    }

    public Account toAccount() {
        return new Account(
                id(),
                email(),
                name,
                publicKey(),
                state.container(),
                privateVault(),
                readSettings(settings),
                createdAt,
                updatedAt,
                revision());
    }

    void update(AccountUpdate update, Credentials credentials) {
        name = update.name();
        AccountSettings chosen = update.settings();
        if (chosen != null) {
            settings = Json.writeText(chosen);
        }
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
    public void undelete() {
        deletedAt = null;
        epoch++;
    }

    public OperatorDecisions terms() {
        return terms;
    }

    public void setTerms(OperatorDecisions decided) {
        terms = decided;
    }

    public boolean isOperator() {
        return terms.namesOperator(state.publicKey());
    }

    public void makeOperator() {
        terms = terms.asOperator(state.publicKey());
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

    void raiseRevision(Instant now, SecureRandom random) {
        revision = revision().next(random).text();
        // The database would round it, and a client must be able to echo it exactly.
        updatedAt = now.truncatedTo(ChronoUnit.MILLIS);
    }

    static AccountSettings readSettings(@Nullable String json) {
        return json == null ? AccountSettings.DEFAULT : Json.read(json, AccountSettings.class);
    }
}

package dev.hasp.auth.factor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorDevice;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.TotpSecret;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.database.Row;
import dev.hasp.service.keys.KeyRing;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A factor as stored. Which of its optional columns are set depends on its type. */
@Entity
@Table(schema = "auth", name = "factors")
public class FactorRow {
    static final int TRIES = 3;
    static final Duration TIME_TO_ACTIVATE = Duration.ofMinutes(15);

    @Id
    private UUID id;

    private UUID accountId;

    @Enumerated(EnumType.STRING)
    private FactorType kind;

    private boolean forLogin;
    private boolean forKeyStore;
    private String description;

    @Column(updatable = false)
    private int place;

    private boolean active;
    private @Nullable String address;
    private @Nullable String sealedSecret;
    private @Nullable String publicKey;
    private @Nullable String credentialId;
    private long counter;
    private @Nullable String challenge;
    private int triesLeft;
    private @Nullable String deviceHash;
    private @Nullable String deviceDescription;
    private Instant createdAt;

    @Column(updatable = false)
    private @Nullable Instant lastUsedAt;

    FactorRow() {}

    /** For {@link FactorTable#all}, whose statement must name the same columns. */
    FactorRow(Row row) {
        id = row.uuid("id");
        accountId = row.uuid("account_id");
        kind = FactorType.valueOf(row.text("kind"));
        forLogin = row.flag("for_login");
        forKeyStore = row.flag("for_key_store");
        description = row.text("description");
        place = row.integer("place");
        active = row.flag("active");
        address = row.textOrNull("address");
        sealedSecret = row.textOrNull("sealed_secret");
        publicKey = row.textOrNull("public_key");
        credentialId = row.textOrNull("credential_id");
        counter = row.bigint("counter");
        challenge = row.textOrNull("challenge");
        triesLeft = row.integer("tries_left");
        deviceHash = row.textOrNull("device_hash");
        deviceDescription = row.textOrNull("device_description");
        createdAt = row.instant("created_at");
        lastUsedAt = row.instantOrNull("last_used_at");
    }

    FactorRow(
            FactorId id,
            AccountId account,
            FactorType type,
            List<FactorPurpose> purposes,
            String description,
            Instant now) {
        this.id = id.uuid();
        this.accountId = account.uuid();
        this.kind = type;
        this.forLogin = purposes.contains(FactorPurpose.LOGIN);
        this.forKeyStore = purposes.contains(FactorPurpose.KEY_STORE);
        this.description = description;
        this.triesLeft = TRIES;
        this.createdAt = now;
    }

    public FactorId id() {
        return new FactorId(id);
    }

    AccountId account() {
        return new AccountId(accountId);
    }

    public FactorType type() {
        return kind;
    }

    String description() {
        return description;
    }

    public boolean serves(FactorPurpose purpose) {
        return purpose == FactorPurpose.LOGIN ? forLogin : forKeyStore;
    }

    /** Whether it logs in, and is not mail. */
    boolean isStrong() {
        return logsIn() && kind != FactorType.EMAIL;
    }

    boolean logsIn() {
        return active && forLogin;
    }

    boolean isActive() {
        return active;
    }

    /** A factor whose secret went with a lost server key counts as absent, so that it locks nobody out. */
    boolean isUsable(KeyRing keys) {
        return active && (sealedSecret == null || secret(keys).isPresent());
    }

    /** Where its codes go, if not to the account's address. */
    public Optional<EmailAddress> address() {
        return Optional.ofNullable(address).map(EmailAddress::new);
    }

    Optional<TotpSecret> secret(KeyRing keys) {
        return Optional.ofNullable(sealedSecret)
                .flatMap(box -> keys.open("factor " + id, box))
                .map(text -> new TotpSecret(new String(text, UTF_8)));
    }

    Bytes publicKey() {
        return Bytes.fromBase64(Objects.requireNonNull(publicKey));
    }

    public Optional<Bytes> credentialId() {
        return Optional.ofNullable(credentialId).map(Bytes::fromBase64);
    }

    long counter() {
        return counter;
    }

    String challenge() {
        return Objects.requireNonNull(challenge);
    }

    int triesLeft() {
        return triesLeft;
    }

    Instant activateBy() {
        return createdAt.plus(TIME_TO_ACTIVATE);
    }

    boolean awaitsAnswer(Instant now) {
        return !active && triesLeft > 0 && now.isBefore(activateBy());
    }

    Optional<String> deviceHash() {
        return Optional.ofNullable(deviceHash);
    }

    void registeredBy(String hash, String name) {
        deviceHash = hash;
        deviceDescription = name;
    }

    void mailTo(EmailAddress other) {
        address = other.text();
    }

    void keep(TotpSecret secret, KeyRing keys) {
        sealedSecret = keys.seal("factor " + id, secret.base32().getBytes(UTF_8));
    }

    void keep(Bytes key, @Nullable Bytes credential) {
        publicKey = key.toBase64();
        credentialId = credential == null ? null : credential.toBase64();
    }

    void await(String expected) {
        challenge = expected;
    }

    void activate(long accepted) {
        active = true;
        counter = accepted;
        challenge = null;
    }

    void loseTry() {
        triesLeft--;
    }

    void setHistory(int position, @Nullable Instant lastUsed) {
        place = position;
        lastUsedAt = lastUsed;
    }

    Factor toFactor(KeyRing keys, boolean ofCurrentDevice) {
        return new Factor(
                id(),
                type(),
                description,
                Stream.of(FactorPurpose.values()).filter(this::serves).toList(),
                isUsable(keys),
                createdAt,
                lastUsedAt,
                deviceDescription == null ? null : new FactorDevice(deviceDescription, ofCurrentDevice));
    }
}

package dev.hasp.auth.login;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeId;
import dev.hasp.api.login.Purpose;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.verification.Admission;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpServer;
import dev.hasp.crypto.srp.SrpVerifier;
import dev.hasp.service.keys.KeyRing;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A login between its two steps. */
@Entity
@Table(schema = "auth", name = "handshakes")
class HandshakeRow {
    static final int TRIES = 5;
    static final Duration LIFETIME = Duration.ofMinutes(15);

    @Id
    private UUID id;

    private UUID accountId;
    private String privateValue;
    private String publicValue;
    private int triesLeft;
    private Instant expiresAt;
    private @Nullable UUID earlierState;
    private long epoch;
    private boolean factorProved;

    HandshakeRow() {}

    HandshakeRow(UUID id, Admission shown, @Nullable UUID earlierState, SrpServer srp, KeyRing keys, Instant now) {
        this.earlierState = earlierState;
        this.id = id;
        this.accountId = shown.account().id().uuid();
        this.epoch = shown.epoch();
        this.factorProved = shown.factorProved();
        this.privateValue = keys.seal("handshake " + id, srp.privateValue().reveal());
        this.publicValue = srp.publicValue().toBase64();
        this.triesLeft = TRIES;
        this.expiresAt = now.plus(LIFETIME);
    }

    AccountId account() {
        return new AccountId(accountId);
    }

    /** The state that this handshake brings back, if it undoes a recovery. */
    Optional<UUID> earlierState() {
        return Optional.ofNullable(earlierState);
    }

    boolean countsFor(AccountRow account) {
        return account.honours(epoch, earlierState == null ? Purpose.LOGIN : Purpose.UNDO_RECOVERY);
    }

    /** Whether a second factor was shown, with no change to the account's factors or devices since. */
    boolean provesFactorOf(AccountRow account) {
        return factorProved && account.honours(epoch, Purpose.LOGIN);
    }

    int triesLeft() {
        return triesLeft;
    }

    Optional<SrpServer> resume(SrpVerifier verifier, KeyRing keys) {
        return keys.open("handshake " + id, privateValue)
                .map(b -> new SrpServer(verifier, Secret.of(b), Bytes.fromBase64(publicValue)));
    }

    Handshake toHandshake(Credentials credentials) {
        return new Handshake(
                new HandshakeId(id), account(), credentials.keyParams(), Bytes.fromBase64(publicValue), expiresAt);
    }
}

package dev.hasp.auth.recovery;

import dev.hasp.api.json.Json;
import dev.hasp.api.recovery.NewRecoveryKey;
import dev.hasp.api.recovery.Reset;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/**
 * What stands for a recovery key. It belongs to one key pair of an account, so a recovery leaves it with the state that it
 * replaced, and the undoing brings it back.
 */
@Entity
@Table(schema = "auth", name = "recovery_keys")
class RecoveryKeyRow {

    /** One key pair of an account. */
    @Embeddable
    record Owner(UUID accountId, String publicKey) {}

    @EmbeddedId
    private Owner owner;

    private String verifyingKey;
    private String secrets;
    private Instant createdAt;

    RecoveryKeyRow() {}

    RecoveryKeyRow(AccountRow account, NewRecoveryKey key, Instant now) {
        owner = new Owner(account.id().uuid(), account.state().publicKey());
        verifyingKey = key.verifyingKey().toBase64();
        secrets = Json.writeText(key.secrets());
        createdAt = now;
    }

    boolean belongsTo(String publicKey) {
        return owner.publicKey().equals(publicKey);
    }

    Bytes verifyingKey() {
        return Bytes.fromBase64(verifyingKey);
    }

    Instant createdAt() {
        return createdAt;
    }

    Reset.SealedCopy toCopy() {
        return new Reset.SealedCopy(
                RsaPublicKey.fromDer(Bytes.fromBase64(owner.publicKey())), Json.read(secrets, PasswordContainer.class));
    }
}

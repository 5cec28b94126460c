package dev.hasp.auth.keystore;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.keystore.KeyStoreEntryId;
import dev.hasp.api.keystore.NewKeyStoreEntry;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyRing;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An entry as stored. */
@Entity
@Table(schema = "auth", name = "key_store_entries")
class KeyStoreRow {
    @Id
    private UUID id;

    private UUID accountId;
    private UUID factorId;
    private String sealedData;
    private Instant createdAt;

    KeyStoreRow() {}

    KeyStoreRow(KeyStoreEntryId id, AccountId account, NewKeyStoreEntry entry, KeyRing keys, Instant created) {
        this.id = id.uuid();
        this.accountId = account.uuid();
        this.factorId = entry.factor().uuid();
        this.createdAt = created;
        this.sealedData = keys.seal(context(id.uuid(), accountId), entry.data().reveal());
    }

    /** Nothing if the data went with a lost server key. */
    Optional<KeyStoreEntry> open(KeyRing keys) {
        return keys.open(context(id, accountId), sealedData).map(data -> toEntry(Secret.of(data)));
    }

    KeyStoreEntry toEntry(@Nullable Secret data) {
        return new KeyStoreEntry(new KeyStoreEntryId(id), new FactorId(factorId), createdAt, data);
    }

    private static String context(UUID id, UUID account) {
        return "key store " + account + " " + id;
    }
}

package dev.hasp.vault.trust;

import dev.hasp.api.event.Event;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.trust.StoredTrustRecord;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.context.Steps;
import dev.hasp.service.outbox.EventConsumer;
import dev.hasp.vault.VaultDatabase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.Optional;

/**
 * The table {@code trust_records}. A recovery gives an account new keys and a new private vault, and its undoing brings back
 * both, so a record that goes by the vault always belongs to the keys in use.
 */
@Singleton
class TrustRecords implements EventConsumer {
    private final VaultDatabase database;
    private final SecureRandom random;

    TrustRecords(VaultDatabase database, SecureRandom random) {
        this.database = database;
        this.random = random;
    }

    Uni<StoredTrustRecord> find(VaultId privateVault) {
        return database.statements(sql -> sql.first(
                        row -> new StoredTrustRecord(
                                Bytes.fromBase64(row.text("sealed")), new Revision(row.text("revision"))),
                        "select sealed, revision from vault.trust_records where private_vault = $1",
                        privateVault.uuid()))
                .map(found -> found.orElse(StoredTrustRecord.NONE));
    }

    /** Gives nothing if the stored record is not the one seen. */
    Uni<Optional<StoredTrustRecord>> replace(VaultId privateVault, Revision seen, Bytes sealed) {
        Revision next = seen.next(random);
        return database.statements(sql -> seen.equals(Revision.NONE)
                        ? sql.execute(
                                "insert into vault.trust_records (private_vault, revision, sealed) values ($1, $2, $3) on conflict do nothing",
                                privateVault.uuid(),
                                next.text(),
                                sealed.toBase64())
                        : sql.execute(
                                "update vault.trust_records set revision = $2, sealed = $3 where private_vault = $1 and revision = $4",
                                privateVault.uuid(),
                                next.text(),
                                sealed.toBase64(),
                                seen.text()))
                .map(written -> written == 1 ? Optional.of(new StoredTrustRecord(sealed, next)) : Optional.empty());
    }

    @Override
    public Uni<Void> consume(Event event) {
        if (!(event instanceof Event.VaultPurged purged)) {
            return Steps.done();
        }
        return database.statements(sql -> sql.run(
                "delete from vault.trust_records where private_vault = $1",
                purged.vault().uuid()));
    }
}

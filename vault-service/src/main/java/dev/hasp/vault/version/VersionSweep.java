package dev.hasp.vault.version;

import dev.hasp.service.context.Steps;
import dev.hasp.service.settings.Settings;
import dev.hasp.service.sweep.Sweep;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.version.VersionRow.State;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/** Deletes the blobs of writes that never finished and of versions past their retention. The row goes last. */
@Singleton
class VersionSweep implements Sweep {
    private static final Duration LONGEST_WRITE = Duration.ofHours(1);
    private static final int BATCH = 500;

    private final VaultDatabase database;
    private final BlobStore blobs;
    private final Duration retention;

    VersionSweep(VaultDatabase database, BlobStore blobs, Settings settings) {
        this.database = database;
        this.blobs = blobs;
        this.retention = settings.blobRetention();
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return doom(State.PENDING, now.minus(LONGEST_WRITE))
                .chain(() -> doom(State.REPLACED, now.minus(retention)))
                .chain(this::deleteDoomed);
    }

    private Uni<Integer> doom(State state, Instant before) {
        return database.statements(sql -> sql.execute(
                "update VersionRow set state = ?1 where state = ?2 and stateAt < ?3", State.DOOMED, state, before));
    }

    private Uni<Void> deleteDoomed() {
        return database.statements(sql -> sql.list(
                        UUID.class,
                        "select blobId from VersionRow where state = ?1 order by stateAt limit ?2",
                        State.DOOMED,
                        BATCH))
                .call(doomed -> Steps.each(doomed, this::delete))
                .chain(doomed -> Steps.when(doomed.size() == BATCH, this::deleteDoomed));
    }

    private Uni<Integer> delete(UUID blob) {
        return blobs.delete(blob)
                .chain(() -> database.statements(sql -> sql.execute("delete from VersionRow where blobId = ?1", blob)));
    }
}

package dev.hasp.vault.version;

import dev.hasp.service.settings.Settings;
import dev.hasp.service.sweep.Sweep;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.thinning.DoomedVersions;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** Deletes the blobs of writes that never finished and of versions past their retention. */
@Singleton
class VersionSweep implements Sweep {
    private static final Duration LONGEST_WRITE = Duration.ofHours(1);

    private final VaultDatabase database;
    private final DoomedVersions doomed;
    private final Duration retention;

    VersionSweep(VaultDatabase database, DoomedVersions doomed, Settings settings) {
        this.database = database;
        this.doomed = doomed;
        this.retention = settings.blobRetention();
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(sql -> VersionTable.doom(sql, now.minus(LONGEST_WRITE), now.minus(retention)))
                .chain(doomed::deleteAll);
    }
}

package dev.hasp.vault.history;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.database.Row;
import dev.hasp.service.settings.Settings;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.thinning.ThinningTable;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The versions that make up a history: the head, and replaced ones that have neither run out nor been thinned out. */
@Singleton
class KeptVersions {

    private static final String SELECT = """
            select blob_id, revision, writer, size_bytes, state, created_at, state_at from vault.versions
            where vault_id = $1 and (state = 'HEAD' or (state = 'REPLACED' and state_at >= $2 and kept is not false))
              and %1$s < $3
            order by %1$s desc limit $4
            """.formatted(ThinningTable.NUMBER);

    record Kept(UUID blob, VaultVersion version) {}

    private final VaultDatabase database;
    private final Clock clock;
    private final Duration retention;

    KeptVersions(VaultDatabase database, Clock clock, Settings settings) {
        this.database = database;
        this.clock = clock;
        this.retention = settings.blobRetention();
    }

    /** Newest first. */
    Uni<List<Kept>> before(VaultId vault, long number, long most) {
        return database.statements(sql -> sql.list(
                KeptVersions::read, SELECT, vault.uuid(), clock.instant().minus(retention), number, most));
    }

    Uni<Optional<Kept>> find(VaultId vault, long number) {
        return before(vault, number + 1, 1)
                .map(rows -> rows.stream()
                        .filter(kept -> kept.version().number() == number)
                        .findFirst());
    }

    private static Kept read(Row row) {
        return new Kept(
                row.uuid("blob_id"),
                new VaultVersion(
                        new Revision(row.text("revision")),
                        new AccountId(row.uuid("writer")),
                        row.instant("created_at"),
                        row.integer("size_bytes"),
                        row.text("state").equals("HEAD") ? null : row.instant("state_at")));
    }
}

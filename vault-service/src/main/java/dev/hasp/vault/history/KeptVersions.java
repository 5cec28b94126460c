package dev.hasp.vault.history;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.settings.Settings;
import dev.hasp.vault.VaultDatabase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The versions that make up a history: the head, and replaced ones that have neither run out nor been thinned out. */
@Singleton
class KeptVersions {

    /** As the index on it spells it. */
    static final String NUMBER = "cast(split_part(revision, '-', 1) as bigint)";

    private static final String SELECT = """
            select cast(blob_id as text) as blob, revision, cast(writer as text) as writer, size_bytes, state,
                   cast(extract(epoch from created_at) * 1000 as bigint) as written,
                   cast(extract(epoch from state_at) * 1000 as bigint) as replaced
            from vault.versions
            where vault_id = ?1 and (state = 'HEAD' or (state = 'REPLACED' and state_at >= ?2 and kept is not false))
              and %1$s < ?3
            order by %1$s desc limit ?4
            """.formatted(NUMBER);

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
        return database.statements(sql ->
                        sql.rowsNative(SELECT, vault.uuid(), clock.instant().minus(retention), number, most))
                .map(rows -> rows.stream().map(KeptVersions::read).toList());
    }

    Uni<Optional<Kept>> find(VaultId vault, long number) {
        return before(vault, number + 1, 1)
                .map(rows -> rows.stream()
                        .filter(kept -> kept.version().number() == number)
                        .findFirst());
    }

    private static Kept read(Object[] row) {
        return new Kept(
                UUID.fromString((String) row[0]),
                new VaultVersion(
                        new Revision((String) row[1]),
                        AccountId.fromString((String) row[2]),
                        Instant.ofEpochMilli((Long) row[5]),
                        (Integer) row[3],
                        "HEAD".equals(row[4]) ? null : Instant.ofEpochMilli((Long) row[6])));
    }
}

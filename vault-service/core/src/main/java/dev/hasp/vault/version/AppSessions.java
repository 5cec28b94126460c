package dev.hasp.vault.version;

import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.PadlocVaults;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.call.Implementation;
import dev.hasp.vault.VaultDatabase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.UUID;

/**
 * Answers {@link PadlocVaults}. An app erases its unsent edits of a vault that turns read-only, so a session that may
 * have any is never shown that. One that is not in the table may have them for any vault.
 */
@Singleton
@Implementation
class AppSessions implements PadlocVaults {

    /** This service wrote that JSON, so its spelling is known, and inside a string the quotes would be escaped. */
    private static final String IS_STRICT = "coalesce(strpos(h.signature, '\"mode\":\"strict\"') > 0, false)";

    private static final String ADMIT = """
            with verdict as (select not exists (select from vault.heads h where vault_id = $2 and %s) as admitted),
            noted as (insert into vault.app_sessions (id, private_vault, created_at)
                select $1, $2, $3 from verdict where admitted on conflict do nothing)
            select admitted from verdict
            """.formatted(IS_STRICT);

    private static final String READ_ONLY = """
            with unseen as (
                select granted.id, %s as is_strict
                from unnest($2::uuid[]) granted (id) left join vault.heads h on h.vault_id = granted.id
                where exists (select from vault.app_sessions where id = $1)
                and not exists (select from vault.shown_writable where session_id = $1 and vault_id = granted.id)),
            noted as (insert into vault.shown_writable (session_id, vault_id)
                select $1, id from unseen where not is_strict order by id on conflict do nothing)
            select id from unseen where is_strict
            """.formatted(IS_STRICT);

    private final VaultDatabase database;
    private final Clock clock;

    AppSessions(VaultDatabase database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @Override
    public Uni<Boolean> admit(SessionId session, VaultId privateVault) {
        return database.statements(sql ->
                sql.one(row -> row.flag("admitted"), ADMIT, session.uuid(), privateVault.uuid(), clock.instant()));
    }

    @Override
    public Uni<List<VaultId>> readOnly(SessionId session, List<VaultId> granted) {
        List<UUID> ids = granted.stream().map(VaultId::uuid).toList();
        return database.statements(sql -> sql.list(row -> new VaultId(row.uuid("id")), READ_ONLY, session.uuid(), ids));
    }
}

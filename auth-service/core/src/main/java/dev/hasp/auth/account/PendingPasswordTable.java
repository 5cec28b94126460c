package dev.hasp.auth.account;

import dev.hasp.api.account.Credentials;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.SessionId;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** The table {@code pending_passwords}. A session has at most one row. */
final class PendingPasswordTable {

    private static final String SELECT =
            "select credentials, revision, sealed_after, sent_at, expires_at from auth.pending_passwords where session_id = $1";

    private PendingPasswordTable() {}

    static Uni<Optional<PendingPasswordRow>> find(Sql sql, SessionId session) {
        return sql.first(PendingPasswordTable::read, SELECT, session.uuid());
    }

    static Uni<Optional<PendingPasswordRow>> lock(Sql sql, SessionId session) {
        return sql.first(PendingPasswordTable::read, SELECT + " for no key update", session.uuid());
    }

    static Uni<Void> put(Sql sql, SessionId session, PendingPasswordRow row) {
        return sql.run(
                """
                insert into auth.pending_passwords (session_id, credentials, revision, sealed_after, sent_at, expires_at)
                values ($1, $2, $3, $4, $5, $6) on conflict (session_id) do update
                set credentials = $2, revision = $3, sealed_after = $4, sent_at = $5, expires_at = $6
                """,
                session.uuid(),
                Json.writeText(row.credentials()),
                row.revision().text(),
                row.sealedAfter(),
                row.sentAt(),
                row.expiresAt());
    }

    private static PendingPasswordRow read(Row row) {
        return new PendingPasswordRow(
                Json.read(row.text("credentials"), Credentials.class),
                new Revision(row.text("revision")),
                row.instant("sealed_after"),
                row.instant("sent_at"),
                row.instant("expires_at"));
    }
}

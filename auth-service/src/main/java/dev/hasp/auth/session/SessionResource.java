package dev.hasp.auth.session;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionApi;
import dev.hasp.api.session.SessionId;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Serves {@link SessionApi}. */
@Singleton
public class SessionResource implements SessionApi {
    private final CurrentRequest request;
    private final AuthDatabase database;
    private final Sessions sessions;
    private final Idempotency idempotency;

    SessionResource(CurrentRequest request, AuthDatabase database, Sessions sessions, Idempotency idempotency) {
        this.request = request;
        this.database = database;
        this.sessions = sessions;
        this.idempotency = idempotency;
    }

    @Override
    public Uni<Page<Session>> listSessions(@Nullable SessionId cursor) {
        AccountId account = request.caller().account();
        return database.statements(sql -> sessions.list(sql, account, cursor));
    }

    @Override
    public Uni<Void> revokeSession(SessionId id, IdempotencyKey key) {
        KeyedWrite write = request.write(key);
        return database.transaction(
                sql -> idempotency.once(sql, write, () -> sessions.revoke(sql, write.account(), id)));
    }
}

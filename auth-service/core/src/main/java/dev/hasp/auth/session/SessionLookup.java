package dev.hasp.auth.session;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.PadlocSessions;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultId;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.OperatorDecisions;
import dev.hasp.auth.machine.MachineSessions;
import dev.hasp.auth.replay.SignatureLog;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.settings.HostingSettings;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;

/** Answers {@link SessionDirectory} and {@link PadlocSessions}. */
@Singleton
@Implementation
class SessionLookup implements SessionDirectory, PadlocSessions {
    private static final String WITH_ACCOUNT = """
            select s.*, a.email, a.name, a.public_key, a.private_vault, a.revision, a.operator_key, a.suspension, a.storage_quota, a.org_quota, %s
            from (%s where id = $1) s join auth.accounts a on a.id = s.account_id
            """.formatted(SignatureLog.HELD, SessionStore.SELECT);

    private record Found(SessionRow session, Caller caller) {}

    private final AuthDatabase database;
    private final MachineSessions machines;
    private final KeyRing keys;
    private final HostingSettings defaults;
    private final Clock clock;

    SessionLookup(
            AuthDatabase database,
            MachineSessions machines,
            Settings settings,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.machines = machines;
        this.keys = keys.ring(KeyPurpose.SESSIONS, random);
        this.defaults = settings.hosting();
        this.clock = clock;
    }

    @Override
    public Uni<Optional<SessionKey>> find(SessionId id) {
        return lookUp(id, row -> true)
                .chain(found -> found.isPresent()
                        ? Uni.createFrom().item(found)
                        : database.statements(sql -> machines.find(sql, id)));
    }

    @Override
    public Uni<Optional<SessionKey>> findPadloc(SessionId id) {
        return lookUp(id, row -> {
            SignatureLog.checkNotHeld(row);
            return row.flag("padloc");
        });
    }

    /**
     * A look-up counts as use, though the signature is judged only afterwards. Accepted risk: someone who knows just a
     * session's id can keep it from idling out, up to its maximum lifetime.
     */
    private Uni<Optional<SessionKey>> lookUp(SessionId id, Predicate<Row> wanted) {
        Instant now = clock.instant();
        return database.statements(sql -> sql.first(row -> row, WITH_ACCOUNT, id.uuid())
                .map(found -> found.filter(wanted).map(this::read))
                .call(found -> Steps.ifPresent(
                        found.flatMap(row -> row.session().extendedExpiry(now)),
                        expiry -> sql.run(
                                "update auth.sessions set last_used_at = $2, expires_at = $3 where id = $1 and not revoked",
                                id.uuid(),
                                now,
                                expiry)))
                .map(found -> found.flatMap(row -> row.session()
                        .key(keys)
                        .map(key ->
                                new SessionKey(row.caller(), key, row.session().isLive(now))))));
    }

    private Found read(Row row) {
        SessionRow session = SessionStore.read(row);
        String publicKey = row.text("public_key");
        var revision = new Revision(row.text("revision"));
        var decisions = new OperatorDecisions(
                row.textOrNull("operator_key"),
                row.textOrNull("suspension"),
                row.text("storage_quota"),
                row.text("org_quota"));
        return new Found(
                session,
                new Caller(
                        new SessionId(session.id()),
                        session.account(),
                        new EmailAddress(row.text("email")),
                        row.text("name"),
                        Bytes.fromBase64(publicKey),
                        new VaultId(row.uuid("private_vault")),
                        revision.number(),
                        decisions.forSession(publicKey, session.padloc(), defaults),
                        session.strong(),
                        revision,
                        null));
    }
}

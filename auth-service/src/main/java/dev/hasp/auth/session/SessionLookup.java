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
import dev.hasp.auth.account.Terms;
import dev.hasp.auth.machine.MachineSessions;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.context.Steps;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.settings.Hosting;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** Answers {@link SessionDirectory} and {@link PadlocSessions}. */
@Singleton
@Implementation
class SessionLookup implements SessionDirectory, PadlocSessions {
    private final AuthDatabase database;
    private final MachineSessions machines;
    private final KeyRing keys;
    private final Hosting defaults;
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
        return lookUp(id, session -> true)
                .chain(found -> found.isPresent()
                        ? Uni.createFrom().item(found)
                        : database.statements(sql -> machines.find(sql, id)));
    }

    @Override
    public Uni<Optional<SessionKey>> findPadloc(SessionId id) {
        return lookUp(id, SessionRow::isPadloc);
    }

    /**
     * A look-up counts as use, though the signature is judged only afterwards. Accepted risk: someone who knows just a
     * session's id can keep it from idling out, up to its maximum lifetime.
     */
    private Uni<Optional<SessionKey>> lookUp(SessionId id, Predicate<SessionRow> wanted) {
        Instant now = clock.instant();
        return database.statements(sql -> sql.first(
                        Object[].class,
                        "select s, a.email, a.name, a.state.publicKey, a.state.privateVault, a.revision,"
                                + " a.terms.operatorKey, a.terms.suspension, a.terms.storageQuota, a.terms.orgQuota"
                                + " from SessionRow s join AccountRow a on a.id = s.accountId where s.id = ?1",
                        id.uuid())
                .map(found -> found.filter(row -> wanted.test((SessionRow) row[0])))
                .call(found -> Steps.ifPresent(
                        found.flatMap(row -> ((SessionRow) row[0]).extendedExpiry(now)),
                        expiry -> sql.execute(
                                "update SessionRow set lastUsedAt = ?2, expiresAt = ?3 where id = ?1 and not revoked",
                                id.uuid(),
                                now,
                                expiry)))
                .map(found -> found.flatMap(row -> toKey(id, row, now))));
    }

    private Optional<SessionKey> toKey(SessionId id, Object[] row, Instant now) {
        SessionRow session = (SessionRow) row[0];
        Terms terms = new Terms((String) row[6], (String) row[7], (String) row[8], (String) row[9]);
        Caller caller = new Caller(
                id,
                session.account(),
                new EmailAddress((String) row[1]),
                (String) row[2],
                Bytes.fromBase64((String) row[3]),
                new VaultId((UUID) row[4]),
                new Revision((String) row[5]).number(),
                terms.forSession((String) row[3], session.isPadloc(), defaults),
                session.isStrong());
        return session.key(keys).map(key -> new SessionKey(caller, key, session.isLive(now)));
    }
}

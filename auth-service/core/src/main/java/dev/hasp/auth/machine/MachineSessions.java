package dev.hasp.auth.machine;

import dev.hasp.api.account.Account;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.crypto.HmacKey;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.source.RequestSource;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Opens, looks up and ends machines' sessions. */
@Singleton
public class MachineSessions {

    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;
    private final AuditRecorder audit;
    private final TokenTable tokens;

    MachineSessions(KeyFolder keys, Clock clock, SecureRandom random, AuditRecorder audit, TokenTable tokens) {
        this.keys = keys.ring(KeyPurpose.SESSIONS, random);
        this.clock = clock;
        this.random = random;
        this.audit = audit;
        this.tokens = tokens;
    }

    /** A look-up counts as use, as it does for a person's session. Call it outside a transaction. */
    public Uni<Optional<SessionKey>> find(Sql sql, SessionId id) {
        return MachineLoginTables.findSession(sql, id)
                .chain(found -> found.isEmpty()
                        ? Uni.createFrom().item(Optional.empty())
                        : use(sql, found.get(), clock.instant()));
    }

    /** The caller's own account. */
    public Uni<Account> account(Sql sql, Caller machine) {
        return MachineLoginTables.tokenOf(sql, machine.session())
                .map(found -> found.map(TokenRow::toAccount)
                        .orElseThrow(() -> ErrorCode.SESSION_ENDED.because("the session has ended; log in again")));
    }

    /** One job has no business with another's session. */
    public Uni<Void> logOut(Sql sql, Caller machine, SessionId id) {
        return Steps.require(
                        id.equals(machine.session()),
                        () -> ErrorCode.FORBIDDEN.because("a machine can end no session but the one that it is using"))
                .chain(() -> MachineLoginTables.revokeSession(sql, id, clock.instant()))
                .chain(() -> MachineLoginTables.tokenOf(sql, id))
                .chain(found ->
                        Steps.ifPresent(found, token -> audit.record(sql, did(token, AuditAction.SESSION_ENDED, id))));
    }

    /** Only the last statement can wait for another login's, and seldom, so a token's jobs can all start at once. */
    Uni<Session> open(Sql sql, JudgedToken usable, HmacKey key, RequestSource source) {
        Instant now = clock.instant();
        TokenRow token = usable.row();
        var row = MachineSessionRow.open(Ids.generate(random), token.id(), key, keys, now);
        var id = new SessionId(row.id());
        return MachineLoginTables.addSession(sql, row)
                .chain(() -> audit.record(
                        sql, did(token, AuditAction.LOGIN_SUCCEEDED, id).with(AuditDetail.SOURCE, source)))
                .chain(() -> MachineLoginTables.noteLogin(sql, token.id(), now))
                .replaceWith(new Session(id, "machine", now, now, row.expiresAt()));
    }

    private Uni<Optional<SessionKey>> use(Sql sql, MachineLoginTables.Found found, Instant now) {
        MachineSessionRow session = found.session();
        Uni<Boolean> isLive = session.isOpen(found.validity(), now)
                ? tokens.judge(found.origin(), List.of(session.token())).map(TokenMaker.Verdict.OWNER::equals)
                : Uni.createFrom().item(false);
        return isLive.call(live -> Steps.when(
                        live && session.isWorthExtending(now),
                        () -> MachineLoginTables.extendSession(
                                sql, session.id(), now.plus(MachineSessionRow.IDLE_LIFETIME))))
                .map(live -> session.key(keys).map(key -> new SessionKey(found.caller(), key, live)));
    }

    private static AuditEvent did(TokenRow token, AuditAction action, SessionId session) {
        return AuditEvent.of(action)
                .by(token.machine(), token.address())
                .during(session)
                .in(token.org())
                .with(AuditDetail.TOKEN, token.id());
    }
}

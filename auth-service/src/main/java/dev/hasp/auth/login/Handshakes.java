package dev.hasp.auth.login;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeId;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.resource.Ids;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountState;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.allowance.Askers;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.auth.factor.StrongSessions;
import dev.hasp.auth.recovery.EarlierStateRow;
import dev.hasp.auth.recovery.Recoveries;
import dev.hasp.auth.session.Sessions;
import dev.hasp.auth.verification.Admission;
import dev.hasp.auth.verification.Verifications;
import dev.hasp.crypto.srp.SrpServer;
import dev.hasp.service.audit.Audit;
import dev.hasp.service.audit.Deed;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.limit.Bucket;
import dev.hasp.service.limit.Limiter;
import dev.hasp.service.source.Source;
import dev.hasp.service.sweep.Sweep;
import io.micrometer.core.instrument.Metrics;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The two steps of SRP. The arithmetic runs between transactions, never inside one. */
@Singleton
public class Handshakes implements Sweep {
    /** One guess, already taken from its handshake's tries. */
    private record Attempt(HandshakeRow row, SrpServer srp, Optional<EarlierStateRow> undoTo) {
        AccountId account() {
            return row.account();
        }

        int triesLeft() {
            return row.triesLeft();
        }

        /** For an undoing, any remembered device counts as the factor, so that says nothing of its strength. */
        boolean isStrongFor(AccountRow account) {
            return undoTo.isEmpty() && row.provesFactorOf(account);
        }
    }

    private final AuthDatabase database;
    private final Verifications verifications;
    private final RememberedDevices devices;
    private final Sessions sessions;
    private final Recoveries recoveries;
    private final LoginNotices notices;
    private final Askers askers;
    private final Limiter limiter;
    private final SrpPool pool;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;
    private final Audit audit;

    Handshakes(
            AuthDatabase database,
            Verifications verifications,
            RememberedDevices devices,
            Sessions sessions,
            Recoveries recoveries,
            LoginNotices notices,
            Askers askers,
            Limiter limiter,
            SrpPool pool,
            KeyFolder keys,
            Clock clock,
            SecureRandom random,
            Audit audit) {
        this.database = database;
        this.verifications = verifications;
        this.devices = devices;
        this.sessions = sessions;
        this.recoveries = recoveries;
        this.notices = notices;
        this.askers = askers;
        this.limiter = limiter;
        this.pool = pool;
        this.keys = keys.ring(KeyPurpose.SESSIONS, random);
        this.clock = clock;
        this.random = random;
        this.audit = audit;
    }

    Uni<Handshake> start(HandshakeRequest request) {
        return database.transaction(sql -> verifications.spendForLogin(sql, request.token(), request.email()))
                .chain(shown -> start(shown, shown.account().credentials(), null));
    }

    /** @param earlierState the state that the credentials belong to, if not the present one */
    public Uni<Handshake> start(Admission shown, Credentials credentials, @Nullable UUID earlierState) {
        return pool.run(() -> SrpServer.start(credentials.verifier(), random))
                .map(srp -> new HandshakeRow(Ids.generate(random), shown, earlierState, srp, keys, clock.instant()))
                .call(row -> database.statements(sql -> row.insert(sql)))
                .map(row -> row.toHandshake(credentials));
    }

    /** A try is taken before the guess is judged, so guesses in parallel get no extra ones. */
    Uni<NewSession> finish(PasswordProof proof, Source source) {
        return database.transaction(sql -> takeTry(sql, proof.handshake())
                        .chain(attempt -> bucketsFor(sql, attempt, proof, source)
                                .call(buckets -> limiter.check(sql, buckets))
                                .map(buckets -> Map.entry(attempt, buckets))))
                .chain(counted -> judge(proof, counted.getKey(), counted.getValue(), source))
                .invoke(() -> Metrics.counter("hasp.logins").increment());
    }

    private Uni<List<Bucket>> bucketsFor(Sql sql, Attempt attempt, PasswordProof proof, Source source) {
        Optional<UUID> earlier = attempt.row().earlierState();
        DeviceId device = proof.device().id();
        return attempt.undoTo()
                .map(state -> askers.before(sql, state.replacedAt(), attempt.account(), device, source))
                .orElseGet(() -> askers.of(sql, attempt.account(), device, source))
                .map(asker -> asker.passwords(earlier.orElse(attempt.account().uuid())));
    }

    /**
     * Only a wrong password is charged, so any number of honest logins may run at once. Right or wrong, a verdict then
     * queues for the same buckets, and is withheld if one has run empty meanwhile. So a guess beyond the limit learns
     * nothing.
     */
    private Uni<NewSession> judge(PasswordProof proof, Attempt attempt, List<Bucket> buckets, Source source) {
        return pool.run(() -> attempt.srp().verify(proof.clientValue(), proof.clientProof()))
                .call(verdict -> verdict.isPresent()
                        ? database.statements(sql -> limiter.check(sql, buckets))
                        : database.transaction(sql -> limiter.spend(sql, buckets)
                                .chain(() -> noteWrongPassword(sql, attempt, proof, source))))
                .map(verdict -> verdict.orElseThrow(() -> wrongPassword(attempt)))
                .chain(accepted -> database.transaction(sql -> openSession(sql, proof, attempt, accepted, source)));
    }

    /** An undo is left out: its client tries one password on each earlier state in turn. */
    private Uni<Void> noteWrongPassword(Sql sql, Attempt attempt, PasswordProof proof, Source source) {
        return Steps.when(
                attempt.undoTo().isEmpty(),
                () -> notices.wrongPassword(sql, attempt.account(), proof.device())
                        .chain(() -> AccountTable.find(sql, attempt.account()))
                        .chain(found -> Steps.ifPresent(
                                found,
                                account -> audit.record(
                                        sql,
                                        login(AuditAction.LOGIN_FAILED, proof, source)
                                                .on(account.id(), account.email())))));
    }

    private Uni<Attempt> takeTry(Sql sql, HandshakeId id) {
        return HandshakeRow.takeTry(sql, id, clock.instant())
                .map(found -> found.orElseThrow(Handshakes::ended))
                .chain(row -> row.earlierState().isPresent()
                        ? EarlierStateRow.find(sql, row.earlierState().get())
                                .map(found -> attempt(
                                        row,
                                        found.filter(earlier -> earlier.isKept(clock.instant()))
                                                .map(EarlierStateRow::state),
                                        found))
                        : AccountTable.find(sql, row.account())
                                .map(found -> attempt(
                                        row, found.filter(row::countsFor).map(AccountRow::state), Optional.empty())));
    }

    private Attempt attempt(HandshakeRow row, Optional<AccountState> state, Optional<EarlierStateRow> undoTo) {
        SrpServer srp = state.flatMap(found -> row.resume(found.login().verifier(), keys))
                .orElseThrow(Handshakes::ended);
        return new Attempt(row, srp, undoTo);
    }

    /** The verifier is compared again under the account's lock: a password that has just been changed opens nothing. */
    private Uni<NewSession> openSession(
            Sql sql, PasswordProof proof, Attempt attempt, SrpServer.Accepted accepted, Source source) {
        return AccountTable.lock(sql, attempt.account())
                .map(found -> found.filter(attempt.row()::countsFor).orElseThrow(Handshakes::ended))
                // A suspension ends other handshakes by the epoch, which an undoing does not heed.
                .invoke(AccountRow::checkNotSuspended)
                .call(() -> sql.execute(
                                "delete from auth.handshakes where id = $1",
                                proof.handshake().uuid())
                        .chain(deleted -> Steps.require(deleted == 1, Handshakes::ended)))
                .call(account -> Steps.ifPresent(
                        attempt.undoTo(),
                        earlier -> recoveries.undo(
                                sql, account, earlier, attempt.row().provesFactorOf(account))))
                .call(account -> Steps.require(
                        account.credentials().verifier().equals(attempt.srp().verifier()), Handshakes::ended))
                .call(account -> meetDevice(sql, account, proof))
                .chain(account -> sessions.open(
                                sql, account.id(), accepted.sessionKey(), proof.device(), proof.forPadloc())
                        .call(session ->
                                devices.link(sql, session.id(), proof.device().id()))
                        .call(session -> Steps.when(
                                attempt.isStrongFor(account),
                                () -> StrongSessions.mark(sql, account.id(), session.id())))
                        .call(session -> audit.record(
                                sql,
                                login(AuditAction.LOGIN_SUCCEEDED, proof, source)
                                        .by(account.id(), account.email())
                                        .during(session.id()))))
                .map(session -> new NewSession(session, accepted.serverProof()));
    }

    private static Deed login(AuditAction action, PasswordProof proof, Source source) {
        return Deed.of(action)
                .with(AuditDetail.DEVICE, proof.device().description())
                .with(AuditDetail.SOURCE, source);
    }

    private Uni<Void> meetDevice(Sql sql, AccountRow account, PasswordProof proof) {
        return devices.noteLogin(sql, account.id(), proof.device().id())
                .call(known -> Steps.when(
                        !known && proof.rememberDevice(), () -> devices.remember(sql, account.id(), proof.device())))
                .chain(known -> notices.loggedIn(sql, account, proof.device(), !known));
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(sql -> sql.run("delete from auth.handshakes where expires_at < $1", now));
    }

    private static ProblemException wrongPassword(Attempt attempt) {
        return attempt.triesLeft() == 0
                ? ErrorCode.HANDSHAKE_ENDED.because(
                        "the password is wrong, and that was the last try; start the login again")
                : ErrorCode.WRONG_PASSWORD.because("the password is wrong; tries left: " + attempt.triesLeft());
    }

    private static ProblemException ended() {
        return ErrorCode.HANDSHAKE_ENDED.because("the login has expired or is used up; start it again");
    }
}

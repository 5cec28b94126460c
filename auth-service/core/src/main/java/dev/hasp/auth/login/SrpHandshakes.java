package dev.hasp.auth.login;

import dev.hasp.api.account.Credentials;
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
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.account.LoginAccount;
import dev.hasp.auth.ratelimit.RateLimitSubjects;
import dev.hasp.auth.recovery.EarlierStateRow;
import dev.hasp.auth.recovery.RecoveryTables;
import dev.hasp.auth.verification.VerifiedIdentity;
import dev.hasp.auth.verification.VerifiedTokens;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpServer;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.limit.LimitBucket;
import dev.hasp.service.limit.RateLimiter;
import dev.hasp.service.source.RequestSource;
import io.micrometer.core.instrument.Metrics;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The two steps of SRP, up to the verdict that {@link LoginOutcomes} acts on. The arithmetic runs between transactions,
 * never inside one.
 */
@Singleton
public class SrpHandshakes {

    private final AuthDatabase database;
    private final VerifiedTokens verifications;
    private final LoginOutcomes outcomes;
    private final RateLimitSubjects limitSubjects;
    private final RateLimiter limiter;
    private final SrpPool pool;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    SrpHandshakes(
            AuthDatabase database,
            VerifiedTokens verifications,
            LoginOutcomes outcomes,
            RateLimitSubjects limitSubjects,
            RateLimiter limiter,
            SrpPool pool,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.verifications = verifications;
        this.outcomes = outcomes;
        this.limitSubjects = limitSubjects;
        this.limiter = limiter;
        this.pool = pool;
        this.keys = keys.ring(KeyPurpose.SESSIONS, random);
        this.clock = clock;
        this.random = random;
    }

    Uni<Handshake> start(HandshakeRequest request) {
        return database.statements(sql -> verifications.checkForLogin(sql, request.token(), request.email()))
                .chain(shown -> start(shown, shown.account().credentials(), null, request.token()));
    }

    /** @param earlierState the state that the credentials belong to, if not the present one */
    public Uni<Handshake> start(VerifiedIdentity shown, Credentials credentials, @Nullable UUID earlierState) {
        return start(shown, credentials, earlierState, null);
    }

    private Uni<Handshake> start(
            VerifiedIdentity shown, Credentials credentials, @Nullable UUID earlierState, @Nullable Secret unspent) {
        return pool.run(() -> SrpServer.start(credentials.verifier(), random))
                .map(srp -> HandshakeRow.start(Ids.generate(random), shown, earlierState, srp, keys, clock.instant()))
                .call(row -> database.statements(sql -> LoginTables.add(sql, row, unspent))
                        .chain(added -> Steps.require(added, VerifiedTokens::ended)))
                .map(row -> row.toHandshake(credentials));
    }

    /** A try is taken before the guess is judged, so guesses in parallel get no extra ones. */
    Uni<NewSession> finish(PasswordProof proof, RequestSource source) {
        return database.transaction(sql -> takeTry(sql, proof.handshake())
                        .chain(attempt -> bucketsFor(sql, attempt, proof, source)
                                .call(buckets -> limiter.check(sql, buckets))
                                .map(buckets -> Map.entry(attempt, buckets))))
                .chain(counted -> judge(proof, counted.getKey(), counted.getValue(), source))
                .invoke(() -> Metrics.counter("hasp.logins").increment());
    }

    private Uni<List<LimitBucket>> bucketsFor(
            Sql sql, PasswordAttempt attempt, PasswordProof proof, RequestSource source) {

        DeviceId device = proof.device().id();
        return attempt.undoTo()
                .map(state -> limitSubjects.before(sql, state.replacedAt(), attempt.account(), device, source))
                .orElseGet(() -> limitSubjects.of(sql, attempt.account(), device, source))
                .map(limitSubject -> limitSubject.passwords(attempt.target()));
    }

    /**
     * Only a wrong password is charged, so any number of honest logins may run at once. Right or wrong, a verdict then
     * queues for the same buckets, and is withheld if one has run empty meanwhile. So a guess beyond the limit learns
     * nothing.
     */
    private Uni<NewSession> judge(
            PasswordProof proof, PasswordAttempt attempt, List<LimitBucket> buckets, RequestSource source) {
        return pool.run(() -> attempt.srp().verify(proof.clientValue(), proof.clientProof()))
                .call(verdict -> verdict.isPresent()
                        ? database.statements(sql -> limiter.check(sql, buckets))
                        : database.transaction(sql -> limiter.spend(sql, buckets)
                                .chain(() -> outcomes.noteWrongPassword(sql, attempt, proof, source))))
                .map(verdict -> verdict.orElseThrow(attempt::wrongPassword))
                .chain(accepted -> database.transaction(
                                sql -> outcomes.admit(sql, attempt, proof, accepted.sessionKey(), source))
                        .map(session -> new NewSession(session, accepted.serverProof())));
    }

    private Uni<PasswordAttempt> takeTry(Sql sql, HandshakeId id) {
        return LoginTables.takeTry(sql, id, clock.instant())
                .map(found -> found.orElseThrow(SrpHandshakes::ended))
                .chain(row -> Optional.ofNullable(row.earlierState())
                        .map(earlier -> atEarlierState(sql, row, earlier))
                        .orElseGet(() -> atPresentState(sql, row)));
    }

    private Uni<PasswordAttempt> atPresentState(Sql sql, HandshakeRow row) {
        return AccountTable.findLogin(sql, row.account())
                .map(found ->
                        attempt(row, found.filter(row::countsFor).map(LoginAccount::credentials), Optional.empty()));
    }

    private Uni<PasswordAttempt> atEarlierState(Sql sql, HandshakeRow row, UUID id) {
        return RecoveryTables.findState(sql, id)
                .map(found -> found.filter(earlier -> earlier.isKept(clock.instant())))
                .map(kept -> attempt(row, kept.map(earlier -> earlier.state().login()), kept));
    }

    private PasswordAttempt attempt(
            HandshakeRow row, Optional<Credentials> credentials, Optional<EarlierStateRow> undoTo) {
        SrpServer srp =
                credentials.flatMap(found -> row.resume(found.verifier(), keys)).orElseThrow(SrpHandshakes::ended);
        return new PasswordAttempt(row, srp, undoTo);
    }

    public static ProblemException ended() {
        return ErrorCode.HANDSHAKE_ENDED.because("the login has expired or is used up; start it again");
    }
}

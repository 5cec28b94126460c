package dev.hasp.auth.verification;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.factor.FactorChecks;
import dev.hasp.auth.factor.FactorRow;
import dev.hasp.auth.factor.FactorTable;
import dev.hasp.auth.factor.TypedCode;
import dev.hasp.auth.factor.UsableFactors;
import dev.hasp.auth.ratelimit.RateLimitSubject;
import dev.hasp.auth.warrant.ServerCodes;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.limit.LimitBucket;
import dev.hasp.service.limit.RateLimiter;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** Judges the answers to challenges. */
@Singleton
public class ChallengeVerifier {
    /** @param refusal what to tell the client once the lost try is committed */
    private record Verdict(VerificationRow row, UsableFactors factors, Optional<ProblemException> refusal) {}

    private final AuthDatabase database;
    private final FactorTable factors;
    private final FactorChecks checks;
    private final ServerCodes serverCodes;
    private final RateLimiter limiter;
    private final KeyRing keys;
    private final Clock clock;

    ChallengeVerifier(
            AuthDatabase database,
            FactorTable factors,
            FactorChecks checks,
            ServerCodes serverCodes,
            RateLimiter limiter,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.factors = factors;
        this.checks = checks;
        this.serverCodes = serverCodes;
        this.limiter = limiter;
        this.keys = keys.ring(KeyPurpose.CODES, random);
        this.clock = clock;
    }

    /** The row is locked while its answer is judged, so guesses in parallel get no extra tries. */
    public Uni<Verification> answer(CodeAnswer answer) {
        return database.transaction(sql -> VerificationTable.lock(sql, answer.token())
                        .map(found -> found.filter(row -> row.isOpen(clock.instant()))
                                .orElseThrow(() -> ErrorCode.VERIFICATION_ENDED.because(
                                        "the code has expired or is used up; ask for a new one")))
                        .chain(row ->
                                factors.usable(sql, row.account()).chain(usable -> judge(sql, row, usable, answer)))
                        .call(verdict -> VerificationTable.saveAnswer(sql, verdict.row())))
                .map(verdict -> {
                    if (verdict.refusal().isPresent()) {
                        throw verdict.refusal().get();
                    }
                    return verdict.row().toVerified(answer.token(), verdict.factors());
                });
    }

    /** A guess that the limit refuses still costs a try, because it has been compared with the mailed code. */
    private Uni<Verdict> judge(Sql sql, VerificationRow row, UsableFactors usable, CodeAnswer answer) {
        boolean mailed = row.awaitsMailedCode();
        boolean otherThanMail = !row.isVerified()
                && (answer.code() == null || !row.awaits(answer.token(), TypedCode.of(answer.code()), keys));
        return isRight(sql, row, usable, answer)
                .invoke(row::answer)
                .invoke(right -> {
                    if (right && otherThanMail && row.purpose() == Purpose.LOGIN) {
                        row.proveFactor();
                    }
                })
                .call(right -> Steps.when(
                        right && mailed,
                        () -> limiter.giveBack(sql, row.limitSubject().codes(row.canonicalEmail()))))
                .map(right -> new Verdict(
                        row, usable, right ? Optional.empty() : Optional.of(VerificationRules.wrongCode(row))))
                .onFailure(RateLimiter::isRefusal)
                .recoverWithItem(limited -> {
                    row.answer(false);
                    return new Verdict(row, usable, Optional.of((ProblemException) limited));
                });
    }

    private Uni<Boolean> isRight(Sql sql, VerificationRow row, UsableFactors usable, CodeAnswer answer) {
        if (answer.code() != null && row.takesBoth()) {
            return isRightForRecovery(sql, row, usable, answer.token(), TypedCode.of(answer.code()));
        }
        if (row.isVerified()) {
            // The client may have lost the reply to its answer.
            return just(true);
        }
        List<FactorRow> able = VerificationRules.ableToAnswer(row, usable);
        if (answer.code() != null) {
            TypedCode code = TypedCode.of(answer.code());
            return row.awaits(answer.token(), code, keys)
                    ? mayMailAnswer(sql, row, usable)
                    : serverCodes
                            .spend(sql, row.canonicalEmail(), row.purpose(), code)
                            .chain(spent -> spent ? just(true) : isFactorCode(sql, row, able, code));
        }
        Optional<Bytes> challenge = row.challenge();
        if (challenge.isPresent() && answer.signature() != null) {
            return checks.signature(sql, able, challenge.get(), answer.signature());
        }
        return challenge.isPresent() && answer.webauthn() != null
                ? checks.assertion(sql, able, challenge.get(), answer.webauthn(), row.purpose() == Purpose.KEY_STORE)
                : just(false);
    }

    /** The account's factors may have changed since the code was mailed. */
    private Uni<Boolean> mayMailAnswer(Sql sql, VerificationRow row, UsableFactors usable) {
        return row.factor().isEmpty()
                ? just(VerificationRules.takesMailAlone(row.purpose(), usable))
                : row.factor()
                        .flatMap(usable::find)
                        .map(factor -> factors.use(sql, factor, 0))
                        .orElseGet(() -> just(false));
    }

    /** A client that can show only one prompt sends the second factor's code after the mailed one. */
    private Uni<Boolean> isRightForRecovery(
            Sql sql, VerificationRow row, UsableFactors usable, Secret token, TypedCode code) {
        if (!row.isVerified() && !row.awaits(token, code.first(), keys)) {
            return just(false);
        }
        return code.second()
                .filter(second -> VerificationRules.needsFactorToo(row, usable))
                .map(second -> isFactorCode(sql, row, usable.forLogin(), second).invoke(right -> {
                    if (right) {
                        row.proveFactor();
                    }
                }))
                .orElseGet(() -> just(row.isVerified() || code.second().isEmpty() || usable.guardLogin()));
    }

    /** An authenticator app's code is not tied to a token, so guesses at it are counted for the whole address. */
    private Uni<Boolean> isFactorCode(Sql sql, VerificationRow row, List<FactorRow> able, TypedCode code) {
        boolean forLogin = row.purpose() == Purpose.LOGIN || row.takesBoth();
        if (forLogin && code.isBackupCode()) {
            return checks.backupCode(sql, row.account(), code);
        }
        if (!forLogin && able.isEmpty()) {
            return just(false);
        }
        // A stranger cannot name a factor, so cannot use up the tries of a test or of quick unlock.
        List<LimitBucket> guesses =
                (forLogin ? row.limitSubject() : RateLimitSubject.insider()).guesses(row.canonicalEmail());
        return limiter.spend(sql, guesses)
                .chain(() -> checks.totp(sql, able, code))
                .call(right -> Steps.when(right, () -> limiter.giveBack(sql, guesses)));
    }

    private static Uni<Boolean> just(boolean value) {
        return Uni.createFrom().item(value);
    }
}

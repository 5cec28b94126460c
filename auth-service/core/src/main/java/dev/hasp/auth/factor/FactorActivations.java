package dev.hasp.auth.factor;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;

/** The second step of a registration. A factor counts only once it has shown that it can answer. */
@Singleton
class FactorActivations {
    /** A wrong answer is an outcome, not a failure, because its lost try must be committed. */
    record Outcome(Factor factor, int triesLeft) {
        Factor orRefusal() {
            if (factor.active()) {
                return factor;
            }
            throw triesLeft == 0
                    ? ErrorCode.VERIFICATION_ENDED.because(
                            "the answer is wrong, and that was the last try; register the factor again")
                    : ErrorCode.WRONG_CODE.because("the answer is wrong; tries left: " + triesLeft);
        }
    }

    private final FactorTable table;
    private final Settings settings;
    private final VertxContexts contexts;
    private final KeyRing keys;
    private final Clock clock;
    private final FactorNotices notices;

    FactorActivations(
            FactorTable table,
            Settings settings,
            VertxContexts contexts,
            KeyFolder keys,
            Clock clock,
            SecureRandom random,
            FactorNotices notices) {
        this.table = table;
        this.settings = settings;
        this.contexts = contexts;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
        this.clock = clock;
        this.notices = notices;
    }

    /** For a caller who holds the account's lock, so guesses in parallel get no extra tries. */
    Uni<Outcome> answer(Sql sql, Caller caller, AccountRow account, FactorId id, Activation answer) {
        return table.lock(sql, account.id(), id)
                .invoke(row -> FactorRules.checkAwaitsAnswer(row, clock.instant()))
                .call(row -> contexts.blocking(() -> FactorRules.judge(
                                row, answer, keys, () -> WebAuthnRelyingParty.of(settings), clock.instant()))
                        .invoke(counter -> counter.ifPresentOrElse(row::activate, row::loseTry)))
                .call(row -> table.save(sql, row))
                .call(row -> notices.record(sql, AuditAction.FACTOR_ADDED, caller, row))
                .call(row -> Steps.when(row.isStrong(), () -> StrongSessions.mark(sql, account.id(), caller.session())))
                .call(row -> notices.announce(sql, account, row, true))
                .map(row -> new Outcome(table.describe(row, null), row.triesLeft()));
    }
}

package dev.hasp.auth.app.session;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Where time passes with nothing swept, expiry must not depend on the sweeper. */
@QuarkusTest
class ExpiryTest extends ServiceTest {
    private static final Duration QUARTER_HOUR = Duration.ofMinutes(15);

    @Test
    void aCodeAndItsTokenLastFifteenMinutes() {
        RawLogin ada = RawLogin.newAddress();
        Secret token = ada.ask(Purpose.SIGNUP, null).as(Verification.class).token();
        String code = ada.nextCode().get();

        sweepAfter(QUARTER_HOUR.minus(MOMENT));
        assertThat(ada.answer(token, code).as(Verification.class).verified()).isTrue();

        clock.advance(MOMENT);
        ada.answer(token, code).isRefused(ErrorCode.VERIFICATION_ENDED, "expired");
        ada.createAccount(token, RawLogin.newDevice()).isRefused(ErrorCode.VERIFICATION_ENDED, "expired");
    }

    @Test
    void aHandshakeLastsFifteenMinutes() {
        RawUser ada = RawUser.signUp();
        Handshake inTime = ada.login().handshake(ada.device());
        Handshake late = ada.login().handshake(ada.device());

        sweepAfter(QUARTER_HOUR.minus(MOMENT));
        ada.prove(inTime).as(NewSession.class);

        clock.advance(MOMENT);
        ada.prove(late).isRefused(ErrorCode.HANDSHAKE_ENDED, "expired");
    }

    @Test
    void aSessionEndsAfterFourteenIdleDaysAndIsForgottenThirtyDaysLater() {
        RawUser ada = RawUser.signUp();

        sweepAfter(Duration.ofDays(14).minus(MOMENT));
        ada.get("/v1/account").as(Account.class);

        clock.advance(Duration.ofDays(14));
        ada.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "log in");

        sweepAfter(Duration.ofDays(30));
        ada.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "log in");

        sweepAfter(MOMENT);
        ada.get("/v1/account").isRefused(ErrorCode.UNKNOWN_SESSION, "log in");
    }

    @Test
    void aSessionInSteadyUseEndsAfter180Days() {
        RawUser ada = RawUser.signUp();
        for (int day = 10; day < 180; day += 10) {
            clock.advance(Duration.ofDays(10));
            ada.get("/v1/account").as(Account.class);
        }

        clock.advance(Duration.ofDays(10).minus(MOMENT));
        ada.get("/v1/account").as(Account.class);
        clock.advance(MOMENT);
        ada.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "log in");
    }

    @Test
    void aSourceThatHasRunOutOfCodesForAnAddressGetsOneMoreEveryHour() {
        RawLogin ada = RawLogin.newAddress();
        for (int i = 0; i < 20; i++) {
            ada.ask(Purpose.SIGNUP, null).as(Verification.class);
        }

        sweepAfter(Duration.ofHours(1).minus(MOMENT));
        ada.ask(Purpose.SIGNUP, null).isRefused(ErrorCode.RATE_LIMITED, "too many codes");

        clock.advance(MOMENT);
        ada.ask(Purpose.SIGNUP, null).as(Verification.class);
        ada.ask(Purpose.SIGNUP, null).isRefused(ErrorCode.RATE_LIMITED, "too many codes");
    }

    @Test
    void anActivationThatMeetsTheSweepOfItsRegistrationFindsNoFactor() throws SQLException {
        RawFactors ada = RawFactors.signUp();
        Enrolment started =
                ada.enrol(FactorType.PUBLIC_KEY, FactorPurpose.LOGIN).as(Enrolment.class);
        RsaPrivateKey phone = RawLogin.PRIVATE_KEY;
        Activation right = Activation.of(phone.publicKey(), phone.sign(started.challenge(), RawLogin.RANDOM));

        try (Connection sweep = rows.connect();
                Statement deletion = sweep.createStatement()) {
            sweep.setAutoCommit(false);
            deletion.execute(
                    "delete from auth.factors where id = '" + started.factor().id() + "'");
            CompletableFuture<Answer> answer =
                    CompletableFuture.supplyAsync(() -> ada.activate(started, right), work -> new Thread(work).start());
            rows.awaitCount(1, "pg_locks where not granted");
            sweep.commit();

            answer.join().isRefused(ErrorCode.NOT_FOUND, "no such factor");
        }
    }

    @Test
    void aTableThatCannotBeSweptDoesNotKeepAnotherFromItsTurn() {
        List<String> broken = List.of("resets", "server_codes");
        broken.forEach(table -> rows.execute("alter table auth." + table + " rename to away_" + table));
        try {
            assertThatThrownBy(() -> sweepAfter(MOMENT)).hasMessageContainingAll("auth.resets", "auth.server_codes");
        } finally {
            broken.forEach(table -> rows.execute("alter table auth.away_" + table + " rename to " + table));
        }
    }

    @Test
    void sweepsEmptyEveryTableOfShortLivedRows() {
        List<String> tables = List.of("verifications", "handshakes", "sessions", "rate_limits", "idempotent_writes");
        RawUser ada = RawUser.signUp();
        ada.login().ask(Purpose.LOGIN, ada.device().id());
        ada.login().handshake(ada.device());
        given(ada).header(once()).delete("/v1/sessions/" + ada.session()).then().statusCode(204);
        for (String table : tables) {
            assertThat(rows.count("auth." + table)).as(table).isPositive();
        }

        sweepAfter(Duration.ofDays(45));

        for (String table : tables) {
            assertThat(rows.count("auth." + table)).as(table).isZero();
        }
        ada.secondSession().get("/v1/account").as(Account.class);
    }
}

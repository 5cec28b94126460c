package dev.hasp.systemtests.cluster;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Guesser;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The guesses go to both auth replicas in turn. Its floods would slow the other tests. */
@Isolated
class GuessingTest {

    private static final int GUESSES = 1_000;

    private final RawFactors ada = RawFactors.signUp();
    private final RawUser owner = ada.user();
    private final RawLogin login = owner.login();
    private final Guesser guesser = new Guesser(
            owner,
            List.of(TestServer.cluster().url("auth-1"), TestServer.cluster().url("auth-2")));

    @Test
    void aThousandWrongPasswordsInParallelGetSixtyTriesAndTheOwnerStillLogsIn() {
        List<Handshake> handshakes = guesser.handshakes(GUESSES / 5);

        List<Answer> answers = AtOnce.run(GUESSES, i -> guesser.guess(i, handshakes.get(i / 5), RawLogin.newDevice()));

        Guesser.assertJudged(answers, "the password is wrong", 60);
        Handshake late = login.handshake(owner.device());
        login.prove(late, RawLogin.srp(late, RawLogin.PASSWORD), RawLogin.newDevice(), false)
                .isRefused(ErrorCode.RATE_LIMITED, "remembered device");
        owner.secondSession().get("/v1/account").hasStatus(200);
    }

    @Test
    void aThousandWrongAppCodesInParallelGetSixtyTriesAndTheOwnerStillLogsIn() {
        ada.addApp();
        var request = new VerificationRequest(login.email(), Purpose.LOGIN, null, FactorChoice.of(FactorType.TOTP));
        List<Secret> tokens =
                Guesser.tokens(AtOnce.run(GUESSES / 3 + 1, i -> guesser.post(i, "/v1/verifications", request)));

        List<Answer> answers = AtOnce.run(GUESSES, i -> guesser.answer(i, tokens.get(i / 3)));

        Guesser.assertJudged(answers, "the code is wrong", 60);
        owner.secondSession().get("/v1/account").hasStatus(200);
    }

    @Test
    void aThousandWrongMailedCodesInParallelGetThreeTriesAtSixtyCodesAndTheOwnerStillGetsOne() {
        List<Secret> tokens = guesser.useUpCodes(Purpose.RECOVER);

        List<Answer> answers = AtOnce.run(GUESSES, i -> guesser.answer(i, tokens.get(i % tokens.size())));

        Guesser.assertJudged(answers, "the code is wrong", 180);
        login.ask(Purpose.RECOVER, null).isRefused(ErrorCode.RATE_LIMITED, "for this address");
        login.ask(Purpose.RECOVER, owner.device().id()).hasStatus(200);
        owner.secondSession().get("/v1/account").hasStatus(200);
    }
}

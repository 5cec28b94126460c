package dev.hasp.auth.app.factor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.WebAuthn;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Bytes;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.SoftwareAuthenticator;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class WebAuthnTest extends ServiceTest {
    private static final FactorChoice PORTABLE = FactorChoice.of(FactorType.WEBAUTHN_PORTABLE);

    private RawFactors ada;
    private SoftwareAuthenticator key;

    @BeforeEach
    void signUp() {
        ada = RawFactors.signUp();
        key = new SoftwareAuthenticator();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aKeyLogsInWhetherOrNotItCounts(int firstCount) throws Exception {
        key.count = firstCount;
        key.verifiesUser = false;
        register(FactorType.WEBAUTHN_PORTABLE, FactorPurpose.LOGIN).hasStatus(200);

        for (FactorChoice choice : List.of(PORTABLE, FactorChoice.offered(List.of(FactorType.values()), 0))) {
            Verification asked = ada.ask(Purpose.LOGIN, choice).as(Verification.class);
            assertThat(allowed(asked)).containsExactly(key.id);
            answer(asked, asked).hasStatus(200);
            ada.user().login().startHandshake(asked.token()).hasStatus(200);
        }
    }

    @Test
    void anAnswerForAnotherSiteChallengeOrKeyOrFromACloneIsWrong() throws Exception {
        register(FactorType.WEBAUTHN_PORTABLE, FactorPurpose.LOGIN).hasStatus(200);
        String origin = key.origin;
        KeyPair own = key.key;

        answer(ask(), ask()).isRefused(ErrorCode.WRONG_CODE, "tries left: 2");
        key.origin = "https://hasp.example.net";
        logIn().isRefused(ErrorCode.WRONG_CODE, "wrong");
        key.origin = origin;
        key.key = SoftwareAuthenticator.newKey();
        logIn().isRefused(ErrorCode.WRONG_CODE, "wrong");
        key.key = own;
        logIn().hasStatus(200);
        key.count--;
        logIn().isRefused(ErrorCode.WRONG_CODE, "wrong");
    }

    @Test
    void anEmptyAnswerIsWrong() {
        Bytes none = Bytes.utf8("");
        var empty = new WebAuthn.Assertion(none, new WebAuthn.AssertionResponse(none, none, none));

        ada.answer(new CodeAnswer(ask().token(), null, null, empty)).isRefused(ErrorCode.WRONG_CODE, "left: 2");
    }

    @Test
    void aRegistrationFromAnotherSiteOrOfGarbageIsWrong() {
        Enrolment started =
                ada.enrol(FactorType.WEBAUTHN_PLATFORM, FactorPurpose.LOGIN).as(Enrolment.class);
        key.origin = "https://hasp.example.net";
        var garbage = new WebAuthn.Attestation(key.id, new WebAuthn.AttestationResponse(key.id, key.id));

        ada.activate(started, Activation.of(key.create(started.webauthn()))).isRefused(ErrorCode.WRONG_CODE, "left: 2");
        ada.activate(started, Activation.of(garbage)).isRefused(ErrorCode.WRONG_CODE, "left: 1");
    }

    @Test
    void quickUnlockDemandsThatTheAuthenticatorVerifiesItsUser() throws Exception {
        FactorId id = register(FactorType.WEBAUTHN_PLATFORM, FactorPurpose.KEY_STORE)
                .as(Factor.class)
                .id();
        Verification asked = ada.ask(Purpose.KEY_STORE, FactorChoice.of(id)).as(Verification.class);

        key.verifiesUser = false;
        answer(asked, asked).isRefused(ErrorCode.WRONG_CODE, "wrong");
        key.verifiesUser = true;
        answer(asked, asked).hasStatus(200);
        logIn().isRefused(ErrorCode.WRONG_CODE, "wrong");
    }

    @Test
    void anAddressWithoutAKeyShowsSteadyDecoysOfItsOwn() throws Exception {
        RawLogin nobody = RawLogin.newAddress();
        Supplier<Verification> stranger =
                () -> nobody.ask(Purpose.LOGIN, null, PORTABLE).as(Verification.class);

        assertThat(allowed(stranger.get())).isNotEmpty().isEqualTo(allowed(stranger.get()));
        assertThat(allowed(ask())).isNotEmpty().isEqualTo(allowed(ask())).isNotEqualTo(allowed(stranger.get()));
        Verification asked = stranger.get();
        assertThat(answer(asked, asked).hasStatus(403).text()).isEqualTo(logIn().text());
    }

    private Answer register(FactorType type, FactorPurpose purpose) {
        Enrolment started = ada.enrol(type, purpose).as(Enrolment.class);
        return ada.activate(started, Activation.of(key.create(started.webauthn())));
    }

    private Verification ask() {
        return ada.ask(Purpose.LOGIN, PORTABLE).as(Verification.class);
    }

    private Answer logIn() throws GeneralSecurityException {
        Verification asked = ask();
        return answer(asked, asked);
    }

    private Answer answer(Verification asked, Verification signed) throws GeneralSecurityException {
        return ada.answer(new CodeAnswer(
                asked.token(), null, null, key.get(signed.challenge().webauthn())));
    }

    private static List<Bytes> allowed(Verification asked) {
        return asked.challenge().webauthn().allowCredentials().stream()
                .map(WebAuthn.CredentialDescriptor::id)
                .toList();
    }
}

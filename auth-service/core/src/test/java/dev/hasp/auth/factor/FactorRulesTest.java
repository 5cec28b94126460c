package dev.hasp.auth.factor;

import static dev.hasp.api.factor.FactorPurpose.KEY_STORE;
import static dev.hasp.api.factor.FactorPurpose.LOGIN;
import static dev.hasp.auth.Samples.KEYS;
import static dev.hasp.auth.Samples.NOW;
import static dev.hasp.auth.Samples.RANDOM;
import static dev.hasp.auth.Samples.assertAllowed;
import static dev.hasp.auth.Samples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.FactorList;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.api.factor.TotpSecret;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.auth.Samples;
import dev.hasp.crypto.Bytes;
import java.net.URI;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorRulesTest {

    @Test
    void aSixthAppIsRefusedButAnotherKindIsNot() {
        List<FactorRow> apps = Collections.nCopies(FactorRules.MAX_TOTP, SampleFactors.active(FactorType.TOTP, LOGIN));

        assertAllowed(() -> FactorRules.checkRoom(apps.subList(1, apps.size()), FactorType.TOTP, KEYS, NOW));
        assertRefused(
                ErrorCode.CONFLICT,
                "5 authenticator apps",
                () -> FactorRules.checkRoom(apps, FactorType.TOTP, KEYS, NOW));
        assertAllowed(() -> FactorRules.checkRoom(apps, FactorType.EMAIL, KEYS, NOW));
    }

    @Test
    void aRegistrationHoldsItsPlaceOnlyUntilItExpires() {
        FactorRow pending = SampleFactors.pending(FactorType.EMAIL, LOGIN);
        List<FactorRow> full = Collections.nCopies(FactorList.MAX_FACTORS, pending);

        assertRefused(
                ErrorCode.CONFLICT,
                "factors; remove one",
                () -> FactorRules.checkRoom(full, FactorType.TOTP, KEYS, NOW));
        assertAllowed(() -> FactorRules.checkRoom(full, FactorType.TOTP, KEYS, pending.activateBy()));
    }

    @Test
    void anAppWhoseServerKeyIsLostHoldsNoPlace() {
        FactorRow app = SampleFactors.active(FactorType.TOTP, LOGIN);
        app.keep(TotpSteps.newSecret(RANDOM), Samples.ring("0002"));

        assertAllowed(() ->
                FactorRules.checkRoom(Collections.nCopies(FactorRules.MAX_TOTP, app), FactorType.TOTP, KEYS, NOW));
    }

    @Test
    void aRegistrationEndsWithItsTimeItsTriesOrItsAnswer() {
        FactorRow row = SampleFactors.pending(FactorType.TOTP, LOGIN);
        assertRefused(
                ErrorCode.VERIFICATION_ENDED,
                "register the factor again",
                () -> FactorRules.checkAwaitsAnswer(row, row.activateBy()));

        for (int tried = 0; tried < FactorRow.TRIES; tried++) {
            assertAllowed(() -> FactorRules.checkAwaitsAnswer(row, NOW));
            row.loseTry();
        }
        assertRefused(ErrorCode.VERIFICATION_ENDED, "used up", () -> FactorRules.checkAwaitsAnswer(row, NOW));

        row.activate(0);
        assertRefused(ErrorCode.CONFLICT, "active already", () -> FactorRules.checkAwaitsAnswer(row, NOW));
    }

    @Test
    void aMailedCodeActivatesOnlyTheFactorThatItWasMailedFor() {
        FactorRow row = SampleFactors.pending(FactorType.EMAIL, LOGIN);
        FactorRow other = SampleFactors.pending(FactorType.EMAIL, LOGIN);
        row.await(KEYS.hash(FactorRules.salted(row, new TypedCode("123456"))));
        other.await(row.challenge());

        assertThat(judge(row, code("123 456"), NOW)).hasValue(0);
        assertThat(judge(row, code("123457"), NOW)).isEmpty();
        assertThat(judge(other, code("123456"), NOW)).isEmpty();
    }

    /** The key and the code are those of RFC 6238, appendix B. */
    @Test
    void anAppsFirstCodeUsesUpItsStep() {
        FactorRow row = SampleFactors.pending(FactorType.TOTP, LOGIN);
        row.keep(new TotpSecret("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"), KEYS);

        assertThat(judge(row, code("287082"), Instant.ofEpochSecond(59))).hasValue(1);
        assertThat(judge(row, code("287082"), NOW)).isEmpty();
    }

    @Test
    void aKeyIsKeptOnlyOnceItHasSignedTheChallenge() {
        FactorRow row = SampleFactors.pending(FactorType.PUBLIC_KEY, KEY_STORE);
        Bytes challenge = Bytes.random(32, RANDOM);
        row.await(challenge.toBase64());
        Bytes signature = Samples.KEY.sign(challenge, RANDOM);

        assertThat(judge(row, Activation.of(Samples.KEY.publicKey(), signature), NOW))
                .hasValue(0);
        assertThat(judge(row, Activation.of(Samples.OTHER_KEY.publicKey(), signature), NOW))
                .isEmpty();
        assertThat(row.publicKey()).isEqualTo(Samples.KEY.publicKey().der());
    }

    @ParameterizedTest
    @CsvSource({"PUBLIC_KEY,publicKey", "WEBAUTHN_PORTABLE,webauthn"})
    void anAnswerOfAnotherKindIsToldWhatIsMissing(FactorType type, String member) {
        FactorRow row = SampleFactors.pending(type, LOGIN);

        assertRefused(ErrorCode.INVALID_REQUEST, "answers with " + member, () -> judge(row, code("123456"), NOW));
    }

    @Test
    void anAuthenticatorThatLogsInMayRegisterAgainOnlyForQuickUnlock() {
        FactorRow login = SampleFactors.active(FactorType.WEBAUTHN_PLATFORM, LOGIN);
        FactorRow unlock = SampleFactors.active(FactorType.WEBAUTHN_PLATFORM, KEY_STORE);
        login.keep(Bytes.utf8("key"), Bytes.utf8("login"));
        unlock.keep(Bytes.utf8("key"), Bytes.utf8("unlock"));
        List<FactorRow> known = List.of(login, unlock);

        assertThat(FactorRules.excludedCredentials(SampleFactors.pending(FactorType.WEBAUTHN_PLATFORM, LOGIN), known))
                .containsExactly(Bytes.utf8("login"));
        assertThat(FactorRules.excludedCredentials(
                        SampleFactors.pending(FactorType.WEBAUTHN_PLATFORM, KEY_STORE), known))
                .isEmpty();
    }

    @Test
    void aFactorWithoutANameIsNamedAfterItsAddressOrDevice() {
        assertThat(List.of(
                        new NewFactor(FactorType.EMAIL, List.of(LOGIN), null, Samples.ADA, null),
                        new NewFactor(FactorType.PUBLIC_KEY, List.of(LOGIN), null, null, Samples.LAPTOP),
                        new NewFactor(FactorType.PUBLIC_KEY, List.of(LOGIN), null, null, null),
                        new NewFactor(FactorType.TOTP, List.of(LOGIN), "Old phone", null, Samples.LAPTOP)))
                .map(FactorRules::description)
                .containsExactly("Code by mail to ada@example.com", "laptop", "A device", "Old phone");
    }

    private static Activation code(String typed) {
        return Activation.of(new OneTimeCode(typed));
    }

    private static OptionalLong judge(FactorRow row, Activation answer, Instant now) {
        return FactorRules.judge(
                row, answer, KEYS, () -> new WebAuthnRelyingParty(URI.create("https://example.com")), now);
    }
}

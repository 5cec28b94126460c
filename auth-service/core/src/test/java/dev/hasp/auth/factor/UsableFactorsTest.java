package dev.hasp.auth.factor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.login.FactorChoice;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UsableFactorsTest {
    private static final List<FactorType> ANY = List.of(FactorType.values());

    @Test
    void withoutALoginFactorTheOnlyOfferIsTheMailedCode() {
        var quickUnlockOnly =
                new UsableFactors(List.of(SampleFactors.active(FactorType.PUBLIC_KEY, FactorPurpose.KEY_STORE)));

        assertThat(offers(new UsableFactors(List.of()), ANY)).containsExactly(FactorType.EMAIL);
        assertThat(offers(quickUnlockOnly, ANY)).containsExactly(FactorType.EMAIL);
        assertThat(quickUnlockOnly.guardLogin()).isFalse();
    }

    @Test
    void loginFactorsAreOfferedInOrderAndTheMailedCodeIsNot() {
        var factors = new UsableFactors(List.of(
                SampleFactors.active(FactorType.WEBAUTHN_PORTABLE, FactorPurpose.LOGIN),
                SampleFactors.active(FactorType.TOTP, FactorPurpose.LOGIN)));

        assertThat(offers(factors, ANY)).containsExactly(FactorType.WEBAUTHN_PORTABLE, FactorType.TOTP);
        assertThat(offers(factors, List.of(FactorType.TOTP))).containsExactly(FactorType.TOTP);
        assertThat(offers(factors, List.of(FactorType.EMAIL))).isEmpty();
    }

    @Test
    void anAccountWithOnlyKeysIsOfferedAPromptForItsBackupCodes() {
        var factors =
                new UsableFactors(List.of(SampleFactors.active(FactorType.WEBAUTHN_PLATFORM, FactorPurpose.LOGIN)));

        assertThat(offers(factors, ANY)).containsExactly(FactorType.WEBAUTHN_PLATFORM, FactorType.TOTP);
    }

    private static List<FactorType> offers(UsableFactors factors, List<FactorType> types) {
        return IntStream.range(0, 5)
                .mapToObj(index -> factors.offer(new FactorChoice.Offer(types, index)))
                .flatMap(Optional::stream)
                .map(UsableFactors.Option::type)
                .toList();
    }
}

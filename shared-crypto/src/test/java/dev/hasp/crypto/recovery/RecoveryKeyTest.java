package dev.hasp.crypto.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.srp.SrpVerifier;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class RecoveryKeyTest {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** This and what follows from it were computed with Node.js from the protocol's description. */
    private static final String PRINTED = "01234-56789-ABCDE-FGHJK-MNPQR-STVWX-YZ8GR-KWGBN";

    private final RecoveryKey key = RecoveryKey.parse(PRINTED);

    @Test
    void aPrintedKeyYieldsTheSameKeysForEver() {
        assertThat(key.reveal()).isEqualTo(PRINTED);
        assertThat(key.secretsKey().key().secret().revealBase64())
                .isEqualTo("l0EzpCijmGZXtIAQUGusD49UTvZrTuU-LlRn2vGkzog");
        assertThat(key.verifyingKey().toBase64()).isEqualTo("QkFhcMiUCKpPY2skUbTSjIdH33QrsuGZszeB1FrD7lE");
    }

    @Test
    void aNewKeyIsReadBackAndNeverPrintsItself() {
        RecoveryKey fresh = RecoveryKey.generate(RANDOM);

        assertThat(fresh.reveal())
                .matches("(\\w{5}-){7}\\w{5}")
                .isNotEqualTo(RecoveryKey.generate(RANDOM).reveal());
        assertThat(RecoveryKey.parse(fresh.reveal()).verifyingKey()).isEqualTo(fresh.verifyingKey());
        assertThat(fresh).hasToString("***");
    }

    @Test
    void caseSpacesDashesAndLookAlikesAreForgiven() {
        assertThat(List.of(
                        PRINTED.toLowerCase(Locale.ROOT),
                        PRINTED.replace("-", ""),
                        " " + PRINTED.replace("-", " \u00a0") + "\r\n",
                        PRINTED.replace('-', '\u2013'),
                        PRINTED.replace('0', 'O').replace('1', 'l'),
                        PRINTED.replace('0', 'o').replace('1', 'I')))
                .allSatisfy(
                        typed -> assertThat(RecoveryKey.parse(typed).reveal()).isEqualTo(PRINTED));
    }

    @Test
    void aMistakeInAnyPlaceIsNoticedAndNotQuoted() {
        String plain = PRINTED.replace("-", "");
        for (int i = 0; i < plain.length(); i++) {
            String typed = plain.substring(0, i) + (plain.charAt(i) == 'X' ? 'Y' : 'X') + plain.substring(i + 1);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> RecoveryKey.parse(typed))
                    .withMessage("the recovery key has a typing mistake: its checksum does not match");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RecoveryKey.parse(plain.substring(1)))
                .withMessageEndingWith("has 39");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RecoveryKey.parse(plain.substring(0, 39) + "U"))
                .withMessageStartingWith("group 8");
    }

    @Test
    void aSignatureCoversTheResetTheLoginAndTheSecrets() {
        var claim = new ResetClaim("one", verifier(), secrets());
        Bytes signature = claim.sign(key);

        assertThat(claim.isSignedBy(key.verifyingKey(), signature)).isTrue();
        assertThat(claim.isSignedBy(RecoveryKey.generate(RANDOM).verifyingKey(), signature))
                .isFalse();
        assertThat(List.of(
                        new ResetClaim("two", claim.verifier(), claim.secrets()),
                        new ResetClaim("one", verifier(), claim.secrets()),
                        new ResetClaim("one", claim.verifier(), secrets())))
                .noneMatch(other -> other.isSignedBy(key.verifyingKey(), signature));
    }

    @Test
    void aVerifyingKeyOfSmallOrderIsRefused() {
        ResetClaim.checkVerifyingKey(key.verifyingKey());
        assertThatIllegalArgumentException().isThrownBy(() -> ResetClaim.checkVerifyingKey(Bytes.of(new byte[32])));
    }

    private static SrpVerifier verifier() {
        return SrpVerifier.of(Password.of("new"), Pbkdf2Params.generate(1, RANDOM));
    }

    private PasswordContainer secrets() {
        return PasswordContainer.seal(key.secretsKey(), new byte[9], RANDOM);
    }
}

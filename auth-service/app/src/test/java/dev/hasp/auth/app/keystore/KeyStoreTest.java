package dev.hasp.auth.app.keystore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.keystore.NewKeyStoreEntry;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class KeyStoreTest extends ServiceTest {
    private RawFactors ada;
    private FactorId phone;
    private Secret data;
    private KeyStoreEntry entry;

    @BeforeEach
    void signUp() {
        ada = RawFactors.signUp();
        phone = ada.addPhone(FactorPurpose.KEY_STORE);
        data = Secret.generate(RawLogin.RANDOM);
        entry = ada.keep(phone, data);
    }

    @Test
    void eachReadSpendsATokenOfTheEntrysOwnFactor() {
        Verification asked = ada.ask(Purpose.KEY_STORE, FactorChoice.of(phone)).as(Verification.class);
        ada.read(entry, asked.token()).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
        ada.answerByPhone(asked).hasStatus(200);

        assertThat(ada.read(entry, asked.token()).as(KeyStoreEntry.class).data())
                .isEqualTo(data);
        for (Secret token : List.of(
                asked.token(),
                token(Purpose.TEST_FACTOR, phone),
                token(Purpose.KEY_STORE, ada.addPhone(FactorPurpose.KEY_STORE)))) {
            ada.read(entry, token).isRefused(ErrorCode.VERIFICATION_ENDED, "not verified");
        }
        assertThat(ada.user().get("/v1/key-store").text())
                .contains(entry.id().toString())
                .doesNotContain(data.revealBase64());
    }

    @Test
    void aFactorServesOnlyItsPurposesAndItsOwner() {
        ada.answerByPhone(ada.ask(Purpose.LOGIN, FactorChoice.of(FactorType.PUBLIC_KEY))
                        .as(Verification.class))
                .isRefused(ErrorCode.WRONG_CODE, "wrong");
        FactorId forLogin = ada.addPhone(FactorPurpose.LOGIN);
        ada.write("POST", "/v1/key-store", new NewKeyStoreEntry(forLogin, data))
                .isRefused(ErrorCode.NOT_FOUND, "key_store");
        ada.ask(Purpose.KEY_STORE, FactorChoice.of(forLogin)).isRefused(ErrorCode.NOT_FOUND, "no such factor");

        RawFactors bob = RawFactors.signUp();
        bob.write("POST", "/v1/key-store", new NewKeyStoreEntry(phone, data))
                .isRefused(ErrorCode.NOT_FOUND, "key_store");
        bob.read(entry, token(Purpose.KEY_STORE, phone)).isRefused(ErrorCode.NOT_FOUND, "no such entry");
        bob.write("DELETE", "/v1/key-store/" + entry.id(), null).isRefused(ErrorCode.NOT_FOUND, "no such entry");
    }

    @Test
    void anEntryGoesWhenItOrItsFactorIsDeleted() {
        KeyStoreEntry second = ada.keep(phone, data);

        ada.write("DELETE", "/v1/key-store/" + second.id(), null).hasStatus(204);
        assertThat(ada.user().get("/v1/key-store").text())
                .contains(entry.id().toString())
                .doesNotContain(second.id().toString());
        ada.write("DELETE", "/v1/factors/" + phone, null).hasStatus(204);
        assertThat(ada.user().get("/v1/key-store").text()).isEqualTo("{\"items\":[]}");
    }

    private Secret token(Purpose purpose, FactorId factor) {
        return ada.answerByPhone(ada.ask(purpose, FactorChoice.of(factor)).as(Verification.class))
                .as(Verification.class)
                .token();
    }
}

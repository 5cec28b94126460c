package dev.hasp.api.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Ids;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import java.security.SecureRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MachinesTest {
    private static final SecureRandom RANDOM = new SecureRandom();

    @Test
    void anIdBelongsToOneKeyInOneOrganizationAndIsNeverAPersons() {
        var org = new OrgId(Ids.generate(RANDOM));
        RsaPublicKey key = RsaPrivateKey.generate(RANDOM).publicKey();
        AccountId id = Machines.id(org, key);

        assertThat(id)
                .isEqualTo(Machines.id(org, key))
                .isNotEqualTo(Machines.id(new OrgId(Ids.generate(RANDOM)), key))
                .isNotEqualTo(Machines.id(org, RsaPrivateKey.generate(RANDOM).publicKey()));
        assertThat(id.toString()).matches(".{14}8.{4}[89ab].{16}");
        assertThat(Machines.isMachine(id)).isTrue();
        assertThat(Machines.isMachine(new AccountId(Ids.generate(RANDOM)))).isFalse();
    }

    @Test
    void anAddressHoldsTheName() {
        assertThat(Machines.name(Machines.address("ci-2_a"))).isEqualTo("ci-2_a");
        assertThat(Machines.isMachine(new EmailAddress("CI@Machine.Invalid"))).isTrue();
        assertThat(Machines.isMachine(new EmailAddress("ci@machine.invalid.example.com")))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Deploy", "-x", "a b", "ada@example.com", "d\u00e9ploy", "ci\n"})
    void aNameThatCouldMisleadIsRefused(String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Machines.address(name))
                .withMessageContaining("lower-case");
    }
}

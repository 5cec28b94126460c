package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.draft;
import static dev.hasp.systemtests.sdk.Team.email;
import static dev.hasp.systemtests.sdk.Team.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.vault.VaultMode;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.UnverifiedVersionException;
import dev.hasp.testkit.Eventually;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A strict vault stays open to its readers when its last writer is no longer a member in good standing. */
class FormerWritersTest {
    private final Team team = Team.create();
    private final Person reader = Person.withNewAddress();
    private final UnlockedAccount laptop = reader.signUp();
    private UnlockedAccount bob;

    /** The owner keeps no write access, so nothing is encrypted again. */
    @BeforeEach
    void bobWritesLast() {
        team.admit(laptop);
        team.grant(laptop, false);
        team.vaultOf(laptop);
        bob = team.memberWho(true);
        team.grant(team.owner(), false);
        team.vaultOf(bob).add(draft("bob's", "1"));
    }

    @Test
    void afterARemoval() {
        team.org().members().remove(id(bob), false);

        assertThat(team.namesSeenBy(laptop)).contains("bob's");
        assertThat(team.namesSeenBy(laptop)).as("once it is pinned").contains("bob's");
        assertThat(team.namesSeenBy(reader.logIn())).as("on a new device").contains("bob's");
    }

    @Test
    void afterARecoveryAndItsConfirmation() {
        UnlockedAccount recovered = Person.client()
                .startRecovery(email(bob))
                .enterCode(new Person(email(bob)).code())
                .finish(Person.PASSWORD);
        Eventually.until(
                "the organization to hear of it", () -> team.record(bob).status() == MemberStatus.RECOVERED);
        team.admit(recovered);

        assertThat(recovered.privateVault().mode()).isEqualTo(VaultMode.STRICT);
        assertThat(team.namesSeenBy(laptop)).contains("bob's");
    }

    @Test
    void afterARotationOnlyForADeviceThatKnewTheOldKeyOrAcceptsIt() {
        team.org().rotateKeys();
        team.admit(laptop);
        UnlockedAccount phone = reader.logIn();

        assertThat(team.namesSeenBy(laptop)).contains("bob's");
        assertThatThrownBy(() -> team.vaultOf(phone)).isInstanceOf(UnverifiedVersionException.class);
        assertThat(phone.rollbacks().accept(Set.of(team.shared())).failed()).isEmpty();
        assertThat(team.namesSeenBy(phone)).contains("bob's");
    }
}

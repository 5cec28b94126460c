package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.assertFails;
import static dev.hasp.systemtests.sdk.Person.draft;
import static dev.hasp.systemtests.sdk.Team.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.Role;
import dev.hasp.client.AccessReport;
import dev.hasp.client.Admission;
import dev.hasp.client.PendingUndo;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.KeyPendingException;
import dev.hasp.crypto.Password;
import dev.hasp.testkit.Eventually;
import org.junit.jupiter.api.Test;

class RecoveringTest {
    private static final Password NEW = Password.of("a new one");

    private final Person person = Person.withNewAddress();

    @Test
    void aSoleOwnerRecoversAndGetsTheSharedVaultsBackWithOneMembersHelp() {
        Team before = Team.of(person.signUp());
        UnlockedAccount bob = before.memberWho(true);

        UnlockedAccount owner = recover(NEW);
        Team team = new Team(owner, before.seenBy(owner), before.shared());
        assertFails(ErrorCode.SUSPENDED, () -> team.vaultOf(owner));
        assertThat(team.org().rotateKeys().toInvite())
                .containsExactly(bob.details().email());
        AccessReport report = team.admit(bob).access();
        assertThat(report.waiting().get(0).writers())
                .containsExactly(bob.details().email());
        assertThatThrownBy(() -> team.vaultOf(owner)).isInstanceOf(KeyPendingException.class);
        team.seenBy(bob).vaults().reencrypt();

        team.vaultOf(owner).add(draft("second", "2"));
        assertThat(team.namesSeenBy(bob)).containsExactly("first", "second");
    }

    @Test
    void aRecoveredAdminIsSuspendedUntilConfirmedAndKeepsTheRole() {
        Team team = Team.create();
        UnlockedAccount old = person.signUp();
        team.admit(old);
        team.grant(old, false);
        team.org().members().setRole(id(old), Role.ADMIN, false);

        UnlockedAccount recovered = recover(NEW);
        assertThat(recovered.memberships()).extracting(Membership::status).containsExactly(MemberStatus.RECOVERED);
        awaitStatus(team, recovered, MemberStatus.RECOVERED);

        assertThat(team.admit(recovered).admissions())
                .extracting(Admission::role)
                .containsExactly(Role.ADMIN);
        assertThat(team.namesSeenBy(recovered)).containsExactly("first");
    }

    @Test
    void theOldPasswordUndoesTwoRecoveriesEvenAfterSomeoneElsesRemoval() {
        Team team = Team.create();
        UnlockedAccount bob = team.member();
        UnlockedAccount old = person.signUp();
        old.privateVault().add(draft("mine", "1"));
        team.admit(old);
        team.grant(old, true);
        recover(NEW);
        assertThat(recover(Password.of("another")).privateVault().items()).isEmpty();
        awaitStatus(team, old, MemberStatus.RECOVERED);
        team.org().members().remove(id(bob), false);

        PendingUndo undo = Person.client().startUndo(person.email()).enterCode(person.code());
        assertFails(ErrorCode.WRONG_PASSWORD, () -> undo.finish(Password.of("wrong")));
        UnlockedAccount back = Person.client().resumeUndo(undo.save()).finish(Person.PASSWORD);

        assertThat(back.privateVault().named("mine")).hasSize(1);
        awaitStatus(team, back, MemberStatus.ACTIVE);
        team.vaultOf(back).add(draft("second", "2"));
    }

    private UnlockedAccount recover(Password password) {
        return Person.client()
                .startRecovery(person.email())
                .enterCode(person.code())
                .finish(password);
    }

    private static void awaitStatus(Team team, UnlockedAccount account, MemberStatus status) {
        Eventually.until(
                "the organization to hear of it", () -> team.record(account).status() == status);
    }
}

package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.assertFails;
import static dev.hasp.systemtests.sdk.Person.draft;
import static dev.hasp.systemtests.sdk.Team.id;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.Role;
import dev.hasp.client.Admission;
import dev.hasp.client.PendingEmailChange;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.testkit.Eventually;
import java.util.List;
import org.junit.jupiter.api.Test;

class NewAddressTest {
    private final Person before = Person.withNewAddress();
    private final Person after = Person.withNewAddress();
    private final UnlockedAccount account = before.signUp();

    @Test
    void theAccountMovesWithItsSessionsAndTheOldAddressIsTold() {
        account.privateVault().add(draft("mine", "1"));
        UnlockedAccount laptop = before.logIn();

        assertThat(moveTo(after)).isEmpty();

        assertThat(laptop.refresh().email().text()).isEqualTo(after.email());
        assertThat(after.logIn().privateVault().named("mine")).hasSize(1);
        assertFails(ErrorCode.ACCOUNT_NOT_FOUND, before::logIn);
        assertThat(Person.SERVER.awaitMail(before.email(), "address").text()).contains(after.email());
    }

    @Test
    void aTakenAddressIsRefusedOnlyAfterItsCode() {
        after.signUp();
        PendingEmailChange pending = account.startEmailChange(after.email()).enterCode(after.code());

        assertFails(ErrorCode.ACCOUNT_EXISTS, pending::finish);
        assertThat(account.refresh().email().text()).isEqualTo(before.email());
    }

    @Test
    void whoeverRecoversAnAccountCannotMoveItOutOfReachOfTheUndoing() {
        UnlockedAccount thief = Person.client()
                .startRecovery(before.email())
                .enterCode(before.code())
                .finish(Person.PASSWORD);
        PendingEmailChange pending = thief.startEmailChange(after.email()).enterCode(after.code());

        assertFails(ErrorCode.CONFLICT, pending::finish);
    }

    @Test
    void anAdminIsSuspendedUntilConfirmedAndKeepsRoleAndGrants() {
        Team team = Team.create();
        team.admit(account);
        team.grant(account, true);
        team.org().members().setRole(id(account), Role.ADMIN, false);
        Vault opened = team.vaultOf(account);

        assertThat(moveTo(after)).extracting(Membership::name).containsExactly("Acme");
        assertThat(Person.SERVER
                        .awaitMail(Team.email(team.owner()), "needs a new invite")
                        .text())
                .contains(after.email());
        assertThat(team.record(account).status()).isEqualTo(MemberStatus.READDRESSED);
        assertFails(ErrorCode.SUSPENDED, opened::sync);
        team.vaultOf(team.owner()).add(draft("second", "2"));
        team.org().invites().send(after.email());
        Eventually.until(
                "every service to know the address",
                () -> !account.invites().list().isEmpty());

        assertThat(team.admit(account).admissions()).extracting(Admission::role).containsExactly(Role.ADMIN);
        assertThat(team.record(account).email().text()).isEqualTo(after.email());
        assertThat(team.namesSeenBy(account)).containsExactly("first", "second");
    }

    @Test
    void anOwnerSignsThemselvesAnewAndOthersEncryptToThem() {
        Team team = Team.of(account);
        UnlockedAccount bob = team.memberWho(true);

        assertThat(moveTo(after)).isEmpty();

        Eventually.until(
                "the others to hear of it",
                () -> team.seenBy(bob).members().find(id(account).toString()).status() == MemberStatus.ACTIVE);
        team.vaultOf(bob).add(draft("second", "2"));
        assertThat(team.record(account).email().text()).isEqualTo(after.email());
        assertThat(team.namesSeenBy(account)).containsExactly("first", "second");
    }

    private List<Membership> moveTo(Person next) {
        String saved = account.startEmailChange(next.email()).save();
        return account.resumeEmailChange(saved).enterCode(next.code()).finish();
    }
}

package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.machine.TokenSuspension;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Role;
import dev.hasp.client.MachineLogin;
import dev.hasp.client.OrgMachines;
import dev.hasp.client.OrgMembers;
import dev.hasp.client.TokenOptions;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.fixture.Revocation;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A token works only while the owner who made it is one. */
class TokenMakersTest {
    private static final String FIRST = "hasp://Shared/first/password";
    private static final String REVOKED =
            "was removed, suspended or demoted; an owner must run `hasp machine renew deploy`";

    private final Team team = Team.create();
    private final OrgMembers members = team.org().members();
    private final OrgMachines machines = team.org().machines();
    private final AccountId deploy = machines.create("deploy").accountId();
    private final UnlockedAccount bob = team.member();
    private MachineToken bobs;

    @BeforeEach
    void aSecondOwnerMakesAToken() {
        team.org().vaults().grant(team.shared(), Grantee.ofMember(deploy), false);
        members.setRole(Team.id(bob), Role.OWNER, false);
        bobs = tokenBy(bob);
    }

    @Test
    void aRemovalEndsTheOwnersTokensAndRunningJobsAndNoOthers() {
        MachineToken adas = tokenBy(team.owner());
        try (MachineLogin running = MachineLogin.open(bobs.reveal())) {
            assertThat(running.read(FIRST)).isEqualTo("1");

            assertThat(members.remove(Team.id(bob), false).revokedTokens())
                    .extracting(TokenInfo::id)
                    .containsExactly(bobs.id());

            Revocation.awaitBound();
            assertFails(ErrorCode.TOKEN_REFUSED, () -> running.read(FIRST));
        }
        assertRefused(bobs, REVOKED);
        assertReads(adas);
        assertThat(machines.tokens())
                .extracting(TokenInfo::state)
                .containsExactly(TokenInfo.TokenState.REVOKED, TokenInfo.TokenState.LIVE);
    }

    @Test
    void aSuspensionRevokesThem() {
        members.suspend(Team.id(bob), false);

        assertRefused(bobs, REVOKED);
    }

    @Test
    void anOwnerWhoStepsDownAndIsPromotedAgainDoesNotGetThemBack() {
        assertThat(team.seenBy(bob)
                        .members()
                        .setRole(Team.id(bob), Role.ADMIN, false)
                        .revokedTokens())
                .hasSize(1);
        members.setRole(Team.id(bob), Role.OWNER, false);

        assertRefused(bobs, REVOKED);
        assertFails(ErrorCode.CONFLICT, () -> machines.resume(bobs.id()));
        assertReads(tokenBy(bob));
    }

    @Test
    void theDeletionOfTheOwnersAccountStopsThemAtOnceAndThenForGood() {
        bob.delete(false);

        assertRefused(bobs, "the owner who made it");
        Eventually.until("the revocation", () -> machines.tokens().get(0).state() == TokenInfo.TokenState.REVOKED);
    }

    @Test
    void anOperatorsSuspensionOfTheAccountSuspendsThemForAsLong() {
        RawOperator operator = RawOperator.shared();
        operator.on(Team.id(bob), "PUT", "/suspension", new Suspension("")).hasStatus(200);

        assertRefused(bobs, "an operator must bring that back");
        assertThat(machines.resume(bobs.id()).suspension()).isEqualTo(TokenSuspension.MAKER_SUSPENDED);

        operator.on(Team.id(bob), "DELETE", "/suspension", null).hasStatus(200);
        assertReads(bobs);
    }

    @Test
    void aRecoveryOfTheAccountSuspendsThemUntilItIsUndone() {
        Person person = new Person(Team.email(bob));
        recover(person);

        assertRefused(bobs, "was recovered");

        Person.client().startUndo(person.email()).enterCode(person.code()).finish(Person.PASSWORD);
        assertReads(bobs);
    }

    @Test
    void aRecoveredOwnerWhoIsAdmittedWithNewKeysDoesNotGetThemBack() {
        UnlockedAccount recovered = recover(new Person(Team.email(bob)));
        Eventually.until(
                "the organization to hear of it", () -> team.record(bob).status() == MemberStatus.RECOVERED);

        team.admit(recovered);

        assertThat(team.record(bob).role()).isEqualTo(Role.OWNER);
        assertRefused(bobs, REVOKED);
    }

    @Test
    void aSuspendedOrganizationGetsNoTokenAndCanStillRevokeOne() {
        RawOperator.shared()
                .on(team.org().id(), "PUT", "/suspension", new Suspension(""))
                .hasStatus(200);

        assertFails(ErrorCode.ORG_SUSPENDED, () -> tokenBy(bob));
        assertFails(ErrorCode.ORG_SUSPENDED, () -> machines.resume(bobs.id()));
        machines.revoke(bobs.id());

        assertThat(machines.tokens()).extracting(TokenInfo::state).containsExactly(TokenInfo.TokenState.REVOKED);
    }

    private MachineToken tokenBy(UnlockedAccount owner) {
        return team.seenBy(owner)
                .machines()
                .newToken(deploy, TokenOptions.DEFAULT)
                .token();
    }

    private static UnlockedAccount recover(Person person) {
        return Person.client()
                .startRecovery(person.email())
                .enterCode(person.code())
                .finish(Password.of("another"));
    }

    private static void assertReads(MachineToken token) {
        try (MachineLogin job = MachineLogin.open(token.reveal())) {
            assertThat(job.read(FIRST)).isEqualTo("1");
        }
    }

    private static void assertRefused(MachineToken token, String cause) {
        assertThatThrownBy(() -> MachineLogin.open(token.reveal()))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.code()).contains(ErrorCode.TOKEN_REFUSED));
    }
}

package dev.hasp.org.app;

import static dev.hasp.org.app.OrgService.INVITES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.internal.Service;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberChange.RemoveMember;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.Role;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.ServerUnderTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** org-service's half of the invite exchange. */
@QuarkusTest
class AdmissionTest extends WithOrg {
    private RawMember bob;

    @BeforeEach
    void bobSignsUp() {
        bob = RawMember.signUp();
    }

    @Test
    void onlyAnOwnerInvitesAndIsToldWhoIsAMemberAlready() {
        RawMember admin = org.newMember(Role.ADMIN);

        OrgDirectory.Inviting told = await(inviting(ada, admin.email(), bob.email()));

        assertThat(told.name()).isEqualTo("Acme");
        assertThat(told.publicKey()).isEqualTo(org.key().publicKey());
        assertThat(told.members()).extracting(Member::accountId).containsExactly(admin.id());
        assertRefused(inviting(admin), ErrorCode.FORBIDDEN, "takes an owner");
    }

    @Test
    void anInviteThatIsNotAcceptedOrIsWithdrawnAdmitsNobody() {
        org.change(ada, admit(INVITES.sent(org, bob))).isRefused(ErrorCode.CONFLICT, "has not accepted");

        AdmitMember withdrawn = org.admission(bob, Role.MEMBER);
        INVITES.withdraw(withdrawn.invite());
        org.change(ada, withdrawn).isRefused(ErrorCode.NOT_FOUND, "no invite");
    }

    @Test
    void anInviteAdmitsOnlyToItsOwnOrganization() {
        RawOrg other = RawOrg.create(ada, "Other");

        org.change(ada, other.admission(bob, Role.MEMBER)).isRefused(ErrorCode.NOT_FOUND, "no invite");
    }

    @Test
    void anExpiredInviteAdmitsNobody() {
        AdmitMember admit = org.admission(bob, Role.MEMBER);

        clock.advance(InviteStandIn.LIFETIME);

        org.change(ada, admit).isRefused(ErrorCode.INVITE_EXPIRED, "send a new one");
    }

    @Test
    void admittingTwiceLeavesOneMemberInTheFirstRole() {
        AdmitMember admit = org.admission(bob, Role.MEMBER);
        List<Member> members = org.apply(admit).members();

        assertThat(org.apply(new AdmitMember(admit.invite(), Role.OWNER, org.sign(bob, Role.OWNER)))
                        .members())
                .isEqualTo(members)
                .hasSize(2);
        assertThat(events.published(Event.InviteUsed.class)).containsOnlyOnce(new Event.InviteUsed(admit.invite()));
        assertThat(events.onlyMailTo(bob.email(), Mail.Joined.class).org()).isEqualTo("Acme");
    }

    @Test
    void anOldInviteDoesNotBringBackARemovedMember() {
        AdmitMember used = org.admission(bob, Role.MEMBER);
        org.apply(used);
        org.apply(new RemoveMember(bob.id()));
        org.change(ada, used).isRefused(ErrorCode.CONFLICT, "used up");

        org.admit(bob, Role.MEMBER);
        org.apply(new SuspendMember(bob.id()));
        AdmitMember waiting = org.admission(bob, Role.MEMBER);
        org.apply(new RemoveMember(bob.id()));
        org.change(ada, waiting).isRefused(ErrorCode.CONFLICT, "was removed");

        assertThat(org.read().members()).hasSize(1);
    }

    @Test
    void aRotationEndsOpenInvitesAndMembersComeBackWithTheirGrants() {
        VaultId vault = org.newVault("Servers", org.admit(bob, Role.MEMBER));
        AdmitMember early = org.admission(RawMember.signUp(), Role.MEMBER);
        RawOrg rotated = org.withNewKey(ada);

        rotated.apply(rotated.setKeys());

        assertRefused(reading(bob, vault), ErrorCode.SUSPENDED, "invite you again");
        assertThat(await(inviting(ada)).publicKey()).isEqualTo(rotated.key().publicKey());
        assertThat(events.published(Event.OrgKeyRetired.class))
                .contains(new Event.OrgKeyRetired(org.id(), org.key().publicKey()));
        rotated.change(ada, early).isRefused(ErrorCode.CONFLICT, "before a key rotation");
        assertThat(await(reading(rotated.admit(bob, Role.MEMBER), vault))).isEqualTo(org.id());
    }

    @Test
    void oneListAdmitsSeveralButNobodyTwice() {
        AdmitMember first = org.admission(bob, Role.MEMBER);
        AdmitMember second = org.admission(RawMember.signUp(), Role.ADMIN);

        org.change(ada, first, first).isRefused(ErrorCode.INVALID_REQUEST, "each once");

        assertThat(org.apply(first, second).members())
                .extracting(Member::role)
                .containsExactly(Role.OWNER, Role.MEMBER, Role.ADMIN);
    }

    @Test
    void aMemberKeepsTheirOwnSpellingOfTheAddressAndIsFoundByAny() {
        String typed = "Ingrid.I." + ServerUnderTest.newAddress();
        RawMember ingrid = RawMember.signUp(RawLogin.of(typed));
        InviteId invite = INVITES.accepted(org, ingrid, typed.toUpperCase(Locale.ROOT));

        Org after = org.apply(new AdmitMember(invite, Role.MEMBER, org.sign(ingrid, Role.MEMBER)));

        assertThat(after.member(ingrid.id()).orElseThrow().email().text()).isEqualTo(typed);
        assertThat(await(inviting(ada, new EmailAddress(typed.toLowerCase(Locale.ROOT))))
                        .members())
                .extracting(Member::accountId)
                .containsExactly(ingrid.id());
    }

    @Test
    void withoutInviteServiceAnAdmissionWaitsAndOtherChangesGoOn() {
        AdmitMember admit = org.admission(bob, Role.MEMBER);

        peers.takeDown(Service.INVITE);
        org.change(ada, admit).isRefused(ErrorCode.UNAVAILABLE, "invite service");
        org.change(ada, new CreateGroup("Ops")).hasStatus(200);

        peers.bringUp(Service.INVITE);
        assertThat(org.apply(admit).members()).hasSize(2);
    }

    @Test
    void anInviteOpensAClosedSignupOnlyWhileItsOrganizationIsInUse() {
        OrgDirectory directory = asPeer(Service.AUTH, OrgDirectory.class);
        assertThat(await(directory.isInvited(bob.email()))).isFalse();
        INVITES.sent(org, bob);
        assertThat(await(directory.isInvited(bob.email()))).isTrue();

        org.delete(ada).hasStatus(204);
        assertThat(await(directory.isInvited(bob.email()))).isFalse();

        restoreOrg(ada).hasStatus(200);
        suspendOrg();
        assertThat(await(directory.isInvited(bob.email()))).isFalse();
    }

    private AdmitMember admit(InviteId invite) {
        return new AdmitMember(invite, Role.MEMBER, org.sign(bob, Role.MEMBER));
    }
}

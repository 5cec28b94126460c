package dev.hasp.org.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.internal.Service;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.Group;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.Role;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.ServerUnderTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a recovery, a new address or a deletion of an account does to its memberships. */
@QuarkusTest
class AccountNewsTest extends WithOrg {
    private RawMember bob;
    private VaultId vault;

    @BeforeEach
    void bobSharesAVault() {
        bob = org.newMember(Role.ADMIN);
        vault = org.newVault("Servers", ada, bob);
    }

    @Test
    void aRecoverySuspendsBeforeItsNewsArrivesAndItsUndoingLiftsThat() {
        RawMember recovered = recovered(bob);
        assertRefused(reading(recovered, vault), ErrorCode.SUSPENDED, "recovered");
        assertThat(statusOf(bob)).isEqualTo(MemberStatus.ACTIVE);

        announce(recovered);
        assertThat(statusOf(bob)).isEqualTo(MemberStatus.RECOVERED);
        assertThat(events.onlyMailTo(ada.email(), Mail.MemberRecovered.class).member())
                .isEqualTo(bob.email());

        RawMember back = announce(changed(recovered, bob.email(), bob.key()));
        assertThat(statusOf(bob)).isEqualTo(MemberStatus.ACTIVE);
        assertThat(await(reading(back, vault))).isEqualTo(org.id());
    }

    @Test
    void anUndoingDoesNotLiftAnOwnersSuspension() {
        RawMember recovered = announce(recovered(bob));
        org.apply(new SuspendMember(bob.id()));

        RawMember back = announce(changed(recovered, bob.email(), bob.key()));

        assertRefused(reading(back, vault), ErrorCode.SUSPENDED, "invite you again");
    }

    @Test
    void anAcceptanceFromBeforeARecoveryMustBeRedone() {
        RawOrg other = RawOrg.create(ada, "Other");
        AdmitMember early = other.admission(bob, Role.MEMBER);
        RawMember recovered = announce(recovered(bob));

        other.change(ada, early).isRefused(ErrorCode.CONFLICT, "accept again");

        other.admit(recovered, Role.MEMBER);
        assertThat(other.read().members())
                .extracting(Member::status)
                .containsExactly(MemberStatus.ACTIVE, MemberStatus.ACTIVE);
    }

    @Test
    void aNewAddressSuspendsUntilThatAddressIsAdmitted() {
        EmailAddress address = new EmailAddress(ServerUnderTest.newAddress());
        RawMember moved = announce(changed(bob, address, bob.key()));

        assertRefused(reading(moved, vault), ErrorCode.SUSPENDED, "address changed");
        assertThat(events.onlyMailTo(ada.email(), Mail.MemberReaddressed.class))
                .isEqualTo(new Mail.MemberReaddressed(ada.email(), "Acme", bob.email(), address));
        assertThat(await(inviting(ada, address)).members())
                .extracting(Member::status)
                .containsExactly(MemberStatus.READDRESSED);

        org.admit(moved, Role.ADMIN);
        assertThat(await(reading(moved, vault))).isEqualTo(org.id());
    }

    @Test
    void authServiceIsWarnedOfAnAccountThatOthersDependOn() {
        OrgDirectory directory = asPeer(Service.AUTH, OrgDirectory.class);
        await(directory.checkMayLeaveAll(caller(bob)));

        org.newVault("Bob's", bob);

        assertRefused(directory.checkMayLeaveAll(caller(bob)), ErrorCode.WOULD_LOCK_OUT, "\"Bob's\"");
        assertRefused(directory.checkMayLeaveAll(caller(ada)), ErrorCode.WOULD_LOCK_OUT, "without an owner");
    }

    @Test
    void aDeletedAccountLeavesEachOrganizationWithItsGrantsAndGroups() {
        RawOrg other = RawOrg.create(ada, "Other");
        other.admit(bob, Role.MEMBER);
        org.apply(new CreateGroup("Ops"), new AddToGroup("Ops", bob.id()));

        announce(bob, 2, true);

        assertThat(org.read().groups()).containsExactly(new Group("Ops", List.of()));
        assertThat(org.read().vaults().get(0).grants()).containsExactly(new Grant(ada.grantee(), true));
        assertThat(other.read().members()).extracting(Member::accountId).containsExactly(ada.id());
        assertThat(log("member.removed")).singleElement().satisfies(entry -> {
            assertThat(entry.subject().id()).isEqualTo(bob.id());
            assertThat(entry.actor()).isNull();
        });
    }
}

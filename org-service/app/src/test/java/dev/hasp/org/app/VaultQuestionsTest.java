package dev.hasp.org.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.audit.AuditFilter;
import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.InviteTrail;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.live.Concerns;
import dev.hasp.api.live.Hint;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.GroupChange.DeleteGroup;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgDirectory.Use;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.DeleteVault;
import dev.hasp.api.org.VaultChange.GrantVault;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawStream;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What vault-service is told besides who may read and write, which {@link AccessPropertyTest} covers. */
@QuarkusTest
class VaultQuestionsTest extends WithOrg {
    private OrgDirectory directory;
    private RawMember bob;
    private VaultId shared;
    private VaultId adas;

    @BeforeEach
    void bobReadsOneVaultThroughAGroup() {
        directory = asPeer(Service.VAULT, OrgDirectory.class);
        bob = org.newMember(Role.MEMBER);
        shared = org.newVault("Shared", ada);
        adas = org.newVault("Ada's", ada);
        org.apply(
                new CreateGroup("Ops"),
                new AddToGroup("Ops", bob.id()),
                new GrantVault(shared, Grantee.ofGroup("Ops"), false));
    }

    @Test
    void aMemberListsWhatIsGrantedAndMayInspectTheRest() {
        assertThat(await(directory.readableVaults(caller(bob), org.id())).ids()).containsExactly(shared);
        assertThat(await(directory.authorize(caller(bob), adas, Use.INSPECT)))
                .isEqualTo(org.read().revision());

        org.apply(new SuspendMember(bob.id()));

        assertRefused(directory.readableVaults(caller(bob), org.id()), ErrorCode.SUSPENDED, "invite you again");
        assertRefused(directory.authorize(caller(bob), adas, Use.INSPECT), ErrorCode.SUSPENDED, "invite you again");
    }

    @Test
    void holdingsShowEachLossOfAccess() {
        assertThat(await(directory.holdings(caller(bob)))).singleElement().satisfies(holding -> {
            assertThat(holding.membership().revision()).isEqualTo(org.read().revision());
            assertThat(holding.vaults()).containsExactly(shared);
            assertThat(holding.blocked()).isFalse();
        });
        assertThat(await(directory.holdings(caller(recovered(ada)))).get(0).vaults())
                .isEmpty();
        assertThat(await(directory.holdings(caller(RawMember.signUp())))).isEmpty();

        suspendOrg();

        assertThat(await(directory.holdings(caller(bob))).get(0).blocked()).isTrue();
    }

    @Test
    void theListOfVaultsGetsANewNumberWhenOneIsDeleted() {
        long before = await(directory.vaultsOf(org.id())).number();

        org.apply(new DeleteVault(adas));

        OrgDirectory.OrgVaults after = await(directory.vaultsOf(org.id()));
        assertThat(after).isEqualTo(new OrgDirectory.OrgVaults(before + 1, 2, List.of(shared), List.of(adas)));
        assertThat(await(writing(ada, shared)).vaultList()).isEqualTo(after.number());
        assertThat(await(directory.vaultsOf(new OrgId(UUID.randomUUID()))).live())
                .isEmpty();
    }

    @Test
    void aChangeConcernsOnlyMembersAndGrantees() {
        List<Hint> hints = List.of(RawStream.org(org.id()), RawStream.vault(shared), RawStream.vault(adas));

        assertThat(await(directory.concerns(
                                hints, List.of(bob.id(), RawMember.signUp().id())))
                        .items())
                .containsExactlyInAnyOrder(
                        new Concerns.Concern(bob.id(), hints.get(0)), new Concerns.Concern(bob.id(), hints.get(1)));
    }

    @Test
    void theLogIsForOwnersAndHoldsOnlyWhatWasCommitted() {
        OrgTrail trail = asPeer(Service.VAULT, OrgTrail.class);
        org.change(ada, new CreateGroup("Lost"), new DeleteGroup("Missing")).hasStatus(404);

        await(trail.authorize(caller(ada), org.id()));
        assertRefused(trail.authorize(caller(bob), org.id()), ErrorCode.FORBIDDEN, "takes an owner");
        assertThat(log("group.created")).extracting(entry -> entry.actor().id()).containsExactly(ada.id());
    }

    @Test
    void theInvitesLogIsPassedOnAndItsOutageIsNoEmptyLog() {
        OrgTrail trail = asPeer(Service.VAULT, OrgTrail.class);
        AuditQuery query = new AuditQuery(ada.id(), org.id(), false, AuditFilter.ALL, 7);
        AuditSlice slice = new AuditSlice(List.of(new AuditSlice.Line(8, log().get(0))));
        peers.when(InviteTrail.class, invites -> invites.read(null)).thenReturn(slice);

        assertThat(await(trail.readInvites(query))).isEqualTo(slice);
        assertThat(peers.calls("invite-trail").get(0).arguments()).containsExactly(query);

        peers.takeDown(Service.INVITE);
        assertRefused(trail.readInvites(query), ErrorCode.UNAVAILABLE, "cannot be reached");
    }
}

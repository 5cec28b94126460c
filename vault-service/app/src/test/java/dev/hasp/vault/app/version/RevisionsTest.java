package dev.hasp.vault.app.version;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgDirectory.Holding;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.sync.Revisions;
import dev.hasp.api.sync.Revisions.OrgRevisions;
import dev.hasp.api.sync.RevisionsApi;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeads.Head;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.Team;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RevisionsTest extends VaultServiceTest {
    @Test
    void eachOrganizationHasTheHeadsOfItsOwnVaults() {
        RawMember ada = RawMember.signUp();
        Team team = new Team(peers);
        VaultId written = team.newVault(ada);
        VaultId empty = team.newVault(ada);
        VaultId blocked = team.newVault(ada);
        VaultHead head = team.write(ada, written, "one").as(VaultHead.class);
        List<Membership> mine = List.of(membership(), membership(), membership());
        peers.when(OrgDirectory.class, orgs -> orgs.holdings(null))
                .thenReturn(List.of(
                        new Holding(mine.get(0), false, List.of(empty, written)),
                        new Holding(mine.get(1), false, List.of()),
                        new Holding(mine.get(2), true, List.of(blocked))));
        VaultId own = ada.user().account().privateVault();

        Revisions listed = ada.get(RevisionsApi.PATH).isSigned().as(Revisions.class);

        assertThat(listed)
                .isEqualTo(new Revisions(
                        ada.id(),
                        ada.user().account().revision(),
                        unwritten(own),
                        List.of(
                                new OrgRevisions(
                                        mine.get(0),
                                        false,
                                        List.of(unwritten(empty), new Head(written, head.revision(), head.updated()))),
                                new OrgRevisions(mine.get(1), false, List.of()),
                                new OrgRevisions(mine.get(2), true, List.of(unwritten(blocked))))));
        assertThat(listed.readableVaults()).containsOnlyKeys(own, empty, written);
    }

    @Test
    void anOutageOfOrgServiceIsNoShorterList() {
        RawUser user = RawUser.signUp();
        peers.takeDown(Service.ORG);

        user.get(RevisionsApi.PATH).isRefused(ErrorCode.UNAVAILABLE, "cannot be reached");
    }

    @Test
    void besideAnOrgServiceOfTheReleaseBeforeTheRouteIsNotThere() {
        peers.when(OrgDirectory.class, orgs -> orgs.holdings(null))
                .thenAnswerLater(asked -> Uni.createFrom().failure(new UnknownCallException("holdings")));

        RawUser.signUp().get(RevisionsApi.PATH).isSigned().isRefused(ErrorCode.NOT_FOUND, "upgrade");
    }

    private static Head unwritten(VaultId vault) {
        return new Head(vault, Revision.NONE, null);
    }

    private static Membership membership() {
        return new Membership(new OrgId(UUID.randomUUID()), "Acme", Role.MEMBER, MemberStatus.ACTIVE, Revision.NONE);
    }
}

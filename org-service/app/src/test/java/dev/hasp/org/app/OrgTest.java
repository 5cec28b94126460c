package dev.hasp.org.app;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Strangers.looksAbsent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.nullValue;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.internal.Service;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.Group;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.GroupChange.DeleteGroup;
import dev.hasp.api.org.GroupChange.RenameGroup;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberChange.RemoveMember;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.OwnChange.RenameOrg;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.SharedVault;
import dev.hasp.api.org.VaultChange.DeleteVault;
import dev.hasp.api.org.VaultChange.GrantVault;
import dev.hasp.api.org.VaultChange.RenameVault;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OrgTest extends WithOrg {
    @Test
    void whatIsStoredComesBackThroughRenamesAndDeletions() {
        RawMember bob = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Servers", ada);
        VaultId doomed = org.newVault("Doomed", ada);
        org.apply(
                new CreateGroup("A"),
                new CreateGroup("B"),
                new AddToGroup("A", bob.id()),
                new GrantVault(vault, Grantee.ofGroup("A"), false),
                new GrantVault(doomed, Grantee.ofGroup("A"), true));

        org.apply(
                new RenameOrg("Ünïcode ?1 {schema} %s"),
                new RenameGroup("A", "swap"),
                new RenameGroup("B", "A"),
                new RenameGroup("swap", "B"),
                new RenameVault(vault, "servers"),
                new DeleteVault(doomed));

        Org seen = org.seenBy(bob);
        assertThat(seen.name()).isEqualTo("Ünïcode ?1 {schema} %s");
        assertThat(seen.secrets()).isNull();
        assertThat(seen.groups()).containsExactly(new Group("A", List.of()), new Group("B", List.of(bob.id())));
        assertThat(seen.vaults())
                .containsExactly(new SharedVault(
                        vault,
                        "servers",
                        ada.id(),
                        List.of(new Grant(ada.grantee(), true), new Grant(Grantee.ofGroup("B"), false))));
        assertRefused(reading(bob, doomed), ErrorCode.NOT_FOUND, "no such vault");
        assertThat(events.onlyMailTo(ada.email(), Mail.VaultDeleted.class))
                .isEqualTo(new Mail.VaultDeleted(
                        ada.email(),
                        seen.name(),
                        "Doomed",
                        ada.email(),
                        clock.instant().plus(Duration.ofDays(30))));
        assertThat(bob.get("/v1/orgs").text())
                .contains(org.id().toString(), seen.revision().text(), "\"member\"");
    }

    @Test
    void twoAdminsAtOnceLoseNoChange() {
        List<RawMember> admins = List.of(org.newMember(Role.ADMIN), org.newMember(Role.ADMIN));
        for (int round = 0; round < 4; round++) {
            Revision seen = org.read().revision();
            List<OrgChange> wanted = List.of(new CreateGroup("first " + round), new CreateGroup("second " + round));

            List<Integer> statuses = AtOnce.run(
                    2,
                    i -> admins.get(i)
                            .send(org.changes(seen, false, wanted.get(i)))
                            .status());

            assertThat(statuses).containsExactlyInAnyOrder(200, 412);
            int loser = statuses.indexOf(412);
            org.change(admins.get(loser), wanted.get(loser)).hasStatus(200);
        }
        assertThat(org.read().groups()).hasSize(8);
    }

    @Test
    void aListThatFailsLeavesNothingAndItsInviteStillAdmits() {
        RawMember bob = RawMember.signUp();
        AdmitMember admit = org.admission(bob, Role.MEMBER);
        Org before = org.read();

        org.change(ada, admit, new CreateGroup("Ops"), new AddToGroup("Opps", bob.id()))
                .isRefused(ErrorCode.NOT_FOUND, "group named \"Opps\"");

        assertThat(org.read()).isEqualTo(before);
        assertThat(org.apply(admit).members()).hasSize(2);
    }

    @Test
    void aLongListGoesThrough() {
        OrgChange[] changes = IntStream.range(0, 1_000)
                .mapToObj(i -> new CreateGroup("group " + i))
                .toArray(OrgChange[]::new);

        assertThat(org.apply(changes).groups()).hasSize(1_000);
        org.change(ada, new CreateGroup("one more")).isRefused(ErrorCode.CONFLICT, "at most 1000 groups");
    }

    @Test
    void aReplayChangesNothing() {
        Call change = org.changes(org.read().revision(), false, new CreateGroup("Ops"))
                .signedBy(ada.user());
        change.send().hasStatus(200);
        org.apply(new DeleteGroup("Ops"));
        change.send().isRefused(ErrorCode.STALE_REVISION, "read it again");
        assertThat(org.read().groups()).isEmpty();

        Call create =
                ada.call("POST", "/v1/orgs").once().json(new NewOrg("Second")).signedBy(ada.user());
        assertThat(create.send().as(Org.class)).isEqualTo(create.send().as(Org.class));
        ada.send(ada.call("POST", "/v1/orgs").once().json(new NewOrg(" SECOND")))
                .isRefused(ErrorCode.ALREADY_EXISTS, "SECOND");
        org.change(ada, new RenameOrg("second")).isRefused(ErrorCode.ALREADY_EXISTS, "second");
    }

    @Test
    void aChangeThatIsNoneIsRefusedAsBadInput() {
        Revision seen = org.read().revision();
        for (String change : List.of(
                "null",
                "{}",
                "{\"type\": \"org.explode\"}",
                "{\"type\": \"group.delete\"}",
                "{\"type\": \"group.create\", \"name\": \" \"}",
                "{\"type\": \"vault.create\", \"name\": \"V\", \"grants\": [null]}",
                "{\"type\": \"vault.create\", \"name\": \"V\", \"grants\": [{\"to\": {}, \"write\": true}]}")) {
            ada.send(ada.call("POST", org.path() + "/changes")
                            .ifMatch(seen)
                            .json("{\"force\": false, \"changes\": [" + change + "]}"))
                    .isRefused(ErrorCode.INVALID_REQUEST, "changes");
        }
        ada.send(ada.call("GET", org.path()).header("If-None-Match", seen.entityTag()))
                .hasStatus(304);
    }

    @Test
    void aStrangerCannotTellWhatExists() {
        VaultId vault = org.newVault("Servers", ada);
        AdmitMember admit = org.admission(RawMember.signUp(), Role.MEMBER);
        Revision seen = org.read().revision();
        RawMember stranger = RawMember.signUp();
        Function<String, RawOrg> as = id -> new RawOrg(OrgId.fromString(id), stranger, org.key());

        looksAbsent(org.id(), id -> stranger.get("/v1/orgs/" + id));
        looksAbsent(
                org.id(),
                id -> stranger.send(stranger.call("GET", "/v1/orgs/" + id).header("If-None-Match", "*")));
        looksAbsent(
                org.id(),
                id -> stranger.send(stranger.call("DELETE", "/v1/orgs/" + id).ifMatch(seen)));
        looksAbsent(org.id(), id -> stranger.send(as.apply(id).changes(seen, true, admit)));
        looksAbsent(org.id(), id -> stranger.send(as.apply(id).changes(Revision.NONE, true, admit)));
        looksAbsent(org.id(), id -> stranger.get("/v1/orgs/" + id + "/policy"));
        looksAbsent(org.id(), id -> stranger.get("/v1/trash/orgs/" + id + "/vaults"));
        looksAbsent(vault, id -> stranger.get("/v1/shared-vaults/" + id));
        assertRefused(inviting(stranger), ErrorCode.NOT_FOUND, "no such organization");
        assertRefused(reading(stranger, vault), ErrorCode.NOT_FOUND, "no such vault");
    }

    @Test
    void deletionHidesTheOrganizationAndItsVaultsAndRetiresItsKey() {
        RawMember admin = org.newMember(Role.ADMIN);
        VaultId vault = org.newVault("Servers", admin);
        org.delete(admin).isRefused(ErrorCode.FORBIDDEN, "takes an owner");

        org.delete(ada).hasStatus(204);

        ada.get(org.path()).isRefused(ErrorCode.NOT_FOUND, "no such organization");
        assertRefused(reading(admin, vault), ErrorCode.NOT_FOUND, "no such vault");
        assertThat(admin.get("/v1/orgs").text()).doesNotContain(org.id().toString());
        assertThat(events.onlyMailTo(ada.email(), Mail.OrgDeleted.class).org()).isEqualTo("Acme");
        assertThat(events.published(Event.OrgKeyRetired.class))
                .contains(new Event.OrgKeyRetired(org.id(), org.key().publicKey()));
    }

    @Test
    void anOrganizationGoesWithItsLastMember() {

        ada.send(org.changes(org.read().revision(), true, new RemoveMember(ada.id())))
                .hasStatus(200);

        assertThat(events.onlyMailTo(ada.email(), Mail.OrgDeleted.class).org()).isEqualTo("Acme");
        assertThat(events.published(Event.OrgKeyRetired.class))
                .contains(new Event.OrgKeyRetired(org.id(), org.key().publicKey()));
    }

    @Test
    void aLongListOfOrganizationsComesInPages() {
        IntStream.range(0, Page.SIZE).forEach(i -> create(ada, "Org " + i).hasStatus(200));

        Page<Membership> first = Json.read(ada.get("/v1/orgs").body(), new TypeReference<>() {});

        assertThat(first.items()).hasSize(Page.SIZE);
        String last = given(ada)
                .queryParam("cursor", first.next())
                .get("/v1/orgs")
                .then()
                .body("items", hasSize(1))
                .body("next", nullValue())
                .extract()
                .path("items[0].id");
        assertThat(first.items()).extracting(Membership::id).doesNotContain(OrgId.fromString(last));
    }

    @Test
    void aMemberFindsWhereAVaultBelongsWithoutAGrant() {
        VaultId vault = org.newVault("Servers", ada);

        given(org.newMember(Role.MEMBER))
                .when()
                .get("/v1/shared-vaults/{id}", vault.toString())
                .then()
                .statusCode(200)
                .body("name", equalTo("Servers"))
                .body("creator", equalTo(ada.id().toString()))
                .body("org.id", equalTo(org.id().toString()))
                .body("org.role", equalTo("member"));
    }

    @Test
    void withoutAuthServiceARequestIsAnOutageAndNoUnknownSession() {
        peers.takeDown(Service.AUTH);
        ada.get("/v1/orgs").isRefused(ErrorCode.UNAVAILABLE, "auth service");

        peers.bringUp(Service.AUTH);
        given(ada).when().get("/v1/orgs").then().statusCode(200).body("items", hasSize(1));
    }
}

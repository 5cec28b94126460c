package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.Group;
import dev.hasp.api.org.GroupChange.AddToGroup;
import dev.hasp.api.org.GroupChange.CreateGroup;
import dev.hasp.api.org.GroupChange.DeleteGroup;
import dev.hasp.api.org.GroupChange.RenameGroup;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberChange.RemoveMember;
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
import dev.hasp.api.org.VaultChange.RevokeVault;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultAccessors;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Recipient;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrgTest {
    private final RawOrg org = RawOrg.create();
    private final RawMember ada = org.owner();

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
        bob.read(doomed).isRefused(ErrorCode.NOT_FOUND, "no such vault");
        assertThat(SharedServer.awaitMail(ada.user(), "\"Doomed\" was deleted").text())
                .contains("is kept until");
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
    void aWriteNamesThePresentRevisionOfTheOrganization() {
        RawMember bob = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Servers", ada, bob);
        Revision stale = org.read().revision();
        Revision present = org.apply(new RevokeVault(vault, bob.grantee())).revision();
        List<Recipient> both = List.of(ada.recipient(), bob.recipient());

        ada.write(vault, Revision.NONE, stale, both, "x").isRefused(ErrorCode.STALE_ORG, "accessors again");
        ada.write(vault, Revision.NONE, null, both, "x").isRefused(ErrorCode.INVALID_REQUEST, "orgRevision");
        ada.write(vault, Revision.NONE, present, List.of(bob.recipient()), "x")
                .isRefused(ErrorCode.INVALID_REQUEST, "writer");
        ada.read(vault).hasStatus(204);

        org.write(ada, vault, "x").hasStatus(200);
        assertThat(org.read().revision()).isEqualTo(present);
        assertThat(bob.get("/v1/vaults/" + vault + "/accessors")
                        .as(VaultAccessors.class)
                        .accessors())
                .containsExactly(new VaultAccessors.Holder(
                        ada.id().toString(), ada.key().publicKey().der()));
    }

    @Test
    void aStrangerCannotTellWhatExists() {
        VaultId vault = org.newVault("Servers", ada);
        AdmitMember admit = org.admission(RawMember.signUp(), Role.MEMBER);
        Revision seen = org.read().revision();
        RawMember stranger = RawMember.signUp();
        Acceptance acceptance =
                stranger.acceptance(ada.get("/v1/invites/" + admit.invite()).as(Invite.class), RawOrg.SECRET);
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
        looksAbsent(org.id(), id -> stranger.send(as.apply(id).invites("someone@example.com")));
        looksAbsent(org.id(), id -> stranger.get("/v1/invites?org=" + id));
        looksAbsent(vault, id -> stranger.get("/v1/vaults/" + id));
        looksAbsent(vault, id -> stranger.get("/v1/vaults/" + id + "/accessors"));
        looksAbsent(
                vault,
                id -> stranger.write(VaultId.fromString(id), Revision.NONE, seen, List.of(stranger.recipient()), "x"));
        looksAbsent(admit.invite(), id -> stranger.get("/v1/invites/" + id));
        looksAbsent(admit.invite(), id -> stranger.accept(InviteId.fromString(id), acceptance));
        looksAbsent(admit.invite(), id -> stranger.resend(InviteId.fromString(id)));
        looksAbsent(admit.invite(), id -> stranger.withdraw(InviteId.fromString(id)));
    }

    @Test
    void deletionHidesTheOrganizationItsVaultsAndItsInvites() {
        RawMember admin = org.newMember(Role.ADMIN);
        VaultId vault = org.newVault("Servers", admin);
        RawMember invited = RawMember.signUp();
        Invite invite = org.invite(invited);
        org.delete(admin).isRefused(ErrorCode.FORBIDDEN, "takes an owner");

        org.delete(ada).hasStatus(204);

        ada.get(org.path()).isRefused(ErrorCode.NOT_FOUND, "no such organization");
        admin.read(vault).isRefused(ErrorCode.NOT_FOUND, "no such vault");
        assertThat(admin.get("/v1/orgs").text()).doesNotContain(org.id().toString());
        SharedServer.awaitMail(ada.user(), "\"Acme\" was deleted");
        Eventually.until(
                "the invite to go",
                () -> invited.get("/v1/invites/" + invite.id()).status() == 404);
    }

    @Test
    void anAccountThatOthersDependOnIsDeletedOnlyByForce() {
        RawMember bob = org.newMember(Role.MEMBER);
        RawMember cy = org.newMember(Role.MEMBER);
        org.newVault("Bob's", bob);

        ada.deleteAccount(false).isRefused(ErrorCode.WOULD_LOCK_OUT, "\"Acme\" would be left without an owner");
        bob.deleteAccount(false).isRefused(ErrorCode.WOULD_LOCK_OUT, "\"Bob's\"");
        cy.deleteAccount(false).hasStatus(204);
        bob.deleteAccount(true).hasStatus(204);

        Eventually.until("both to leave", () -> org.read().members().size() == 1);
        assertThat(org.read().vaults().get(0).grants()).isEmpty();
    }

    @Test
    void anOrganizationGoesWithItsLastMember() {
        RawMember invited = RawMember.signUp();
        Invite invite = org.invite(invited);

        ada.send(org.changes(org.read().revision(), true, new RemoveMember(ada.id())))
                .hasStatus(200);

        SharedServer.awaitMail(ada.user(), "\"Acme\" was deleted");
        Eventually.until(
                "the invite to go",
                () -> invited.get("/v1/invites/" + invite.id()).status() == 404);
    }

    private static void looksAbsent(Object realId, Function<String, Answer> ask) {
        assertThat(ask.apply(realId.toString())
                        .isRefused(ErrorCode.NOT_FOUND, "no such")
                        .text())
                .isEqualTo(ask.apply(UUID.randomUUID().toString()).text());
    }
}

package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.LyingServer.tree;
import static dev.hasp.systemtests.sdk.Person.assertFails;
import static dev.hasp.systemtests.sdk.Person.draft;
import static dev.hasp.systemtests.sdk.Team.email;
import static dev.hasp.systemtests.sdk.Team.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.Grant;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberKeys;
import dev.hasp.api.org.MemberSignature;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.Role;
import dev.hasp.client.SentInvite;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.trust.OrgSecrets;
import dev.hasp.crypto.Recipient;
import dev.hasp.testkit.Eventually;
import java.security.SecureRandom;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LyingServerTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final OrgSecrets SERVERS_KEYS = OrgSecrets.generate(RANDOM);
    private static final JsonNode WRONG_KEY = tree(SERVERS_KEYS.publicKey());
    private static final String ORG = "/v1/orgs/";
    private static final String INVITE = "/v1/invites/";

    private final LyingServer server = new LyingServer();
    private final UnlockedAccount victim = server.victim();

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void anAnswerThatIsOnlySignedAgainPasses() {
        Team team = Team.of(victim);
        server.tell(ORG, org -> {});

        write(team, victim);

        assertThat(server.writes()).containsExactly("PUT /v1/vaults/" + team.shared());
    }

    @Test
    void swapsTheOrganizationsKey() {
        Team team = Team.of(victim);
        Member own = team.record(victim);
        MemberSignature forged = SERVERS_KEYS.sign(
                own.accountId(),
                own.email(),
                own.role(),
                victim.details().publicKey(),
                own.keys().signature().updated(),
                RANDOM);
        server.tell(ORG, org -> {
            org.set("publicKey", WRONG_KEY);
            keysOf(org, victim).set("signature", tree(forged));
        });

        assertCaught(() -> write(team, victim), "not the one you vouched for");
    }

    @Test
    void swapsTheOrganizationsKeyInAnInvite() {
        SentInvite sent = Team.create().org().invites().send(email(victim));
        server.tell(INVITE, invite -> invite.withObject("/org").set("publicKey", WRONG_KEY));

        assertFails(
                ErrorCode.WRONG_CODE,
                () -> victim.invites().accept(victim.invites().get(sent.invite().id()), sent.secret()));
        assertThat(server.writes()).isEmpty();
    }

    @Test
    void swapsTheInviteesKey() {
        Team team = Team.of(victim);
        UnlockedAccount bob = Person.withNewAddress().signUp();
        InviteId invite = team.accepted(bob);
        server.tell(INVITE, answer -> answer.withObject("/invitee/acceptance").set("publicKey", WRONG_KEY));

        assertCaught(() -> team.org().invites().confirm(List.of(invite)), email(bob), "does not vouch");
    }

    @Test
    void passesOffOnePersonsInviteAsAnothers() {
        Team team = Team.of(victim);
        InviteId invite = team.accepted(Person.withNewAddress().signUp());
        server.tell(INVITE, answer -> answer.put("email", "boss@example.com"));

        assertCaught(() -> team.org().invites().confirm(List.of(invite)), "boss@example.com was sent to");
    }

    @Test
    void extendsAnInvite() {
        Team team = Team.of(victim);
        InviteId invite = team.accepted(Person.withNewAddress().signUp());
        server.tell(INVITE, answer -> answer.put("expires", "2999-01-01T00:00:00.000Z"));

        assertCaught(() -> team.org().invites().confirm(List.of(invite)), "another expiry");
    }

    @Test
    void swapsAMembersKeyWhoCanStillBeRemoved() {
        Team team = Team.of(victim);
        UnlockedAccount bob = team.memberWho(false);
        server.tell(ORG, org -> keysOf(org, bob).set("publicKey", WRONG_KEY));

        assertCaught(() -> write(team, victim), email(bob));
        assertCaught(() -> team.org().members().setRole(id(bob), Role.OWNER, false), email(bob));

        assertThat(team.org().members().remove(id(bob), false).access().reencrypted())
                .hasSize(1);
        assertThat(bob.memberships()).isEmpty();
    }

    @Test
    void forgesTheOrganizationsContainer() {
        Team team = Team.of(victim);
        var owner = new Recipient(id(victim).toString(), victim.details().publicKey());
        server.tell(ORG, org -> org.set("secrets", tree(SERVERS_KEYS.seal(List.of(owner), RANDOM))));

        assertCaught(() -> team.org().invites().send("bob@example.com"), "container is forged");
    }

    @Test
    void addsAnUnsignedMember() {
        Team team = Team.of(victim);
        server.tell(ORG, org -> plant(org, stranger(team)));

        assertCaught(() -> write(team, victim), "mallory@example.com");
    }

    @Test
    void plantsAMemberJustBeforeARemoval() {
        Team team = Team.of(victim);
        UnlockedAccount bob = team.memberWho(false);
        server.tell(ORG, org -> plant(org, stranger(team)));

        assertCaught(() -> team.org().members().remove(id(bob), false), "mallory@example.com");
    }

    @Test
    void callsAMemberAnOwnerJustBeforeTheSecretsAreSealed() {
        Team team = Team.of(victim);
        UnlockedAccount bob = team.member();
        UnlockedAccount cy = team.member();
        server.tell(ORG, org -> memberOf(org, bob).put("role", "owner"));

        assertCaught(() -> team.org().members().setRole(id(cy), Role.OWNER, false), email(bob));
    }

    @Test
    void restoresARemovedMember() {
        Team team = Team.of(victim);
        UnlockedAccount bob = team.memberWho(false);
        Member removed = team.record(bob);
        team.org().members().remove(id(bob), false);
        server.tell(ORG, org -> plant(org, removed));

        assertCaught(() -> write(team, victim), email(bob), "voided");
    }

    @Test
    void goesBackToBeforeARemovalThatTheDeviceOnlyRead() {
        Team team = Team.create();
        team.admit(victim);
        team.grant(victim, true);
        UnlockedAccount bob = team.memberWho(false);
        Org before = team.seenBy(victim).details();
        team.org().members().remove(id(bob), false);
        team.seenBy(victim);
        server.tell(ORG, org -> org.setAll((ObjectNode) tree(before)));

        assertCaught(() -> write(team, server.restored()), email(bob), "gone back");
    }

    @Test
    void showsARemovalUnderTheOldFloorAndThenRestoresTheMember() {
        Team team = Team.create();
        team.admit(victim);
        team.grant(victim, true);
        team.vaultOf(victim);
        UnlockedAccount bob = team.memberWho(false);
        Org before = team.seenBy(victim).details();
        team.org().members().remove(id(bob), false);
        server.tell(ORG, org -> {
            org.setAll((ObjectNode) tree(before));
            JsonNode record = memberOf(org, bob);
            org.withArray("/members").removeIf(record::equals);
        });
        team.seenBy(victim);
        server.tell(ORG, org -> org.setAll((ObjectNode) tree(before)));

        assertCaught(() -> write(team, server.restored()), email(bob), "seen them leave");
    }

    @Test
    void restoresAMemberWhoDeletedTheirAccount() {
        Team team = Team.of(victim);
        UnlockedAccount bob = team.memberWho(false);
        Member deleted = team.record(bob);
        bob.delete();
        Eventually.until(
                "Bob to be gone",
                () -> team.org().refresh().member(deleted.accountId()).isEmpty());
        server.tell(ORG, org -> plant(org, deleted));

        assertCaught(() -> write(team, victim), deleted.email().text(), "seen them leave");
    }

    @Test
    void replaysTheKeyFromBeforeARotation() {
        Team team = Team.of(victim);
        Org before = team.org().refresh();
        team.org().rotateKeys();
        server.tell(ORG, org -> org.setAll((ObjectNode) tree(before)));

        assertCaught(() -> write(team, server.restored()), "before a rotation");
    }

    @Test
    void callsAKnownOrganizationNew() {
        Team team = Team.of(victim);
        server.tell(ORG, org -> org.remove(List.of("publicKey", "secrets")).putArray("vaults"));

        assertCaught(() -> team.seenBy(victim), "as new");
    }

    private void assertCaught(Runnable step, String... words) {
        assertThatThrownBy(step::run).isInstanceOf(UntrustedException.class).hasMessageContainingAll(words);
        assertThat(server.writes()).as("what was sent to the server").isEmpty();
    }

    private static void write(Team team, UnlockedAccount writer) {
        team.vaultOf(writer).add(draft("new", "secret"));
    }

    /** Carries the owner's own signature, which is genuine and covers someone else. */
    private Member stranger(Team team) {
        MemberKeys borrowed =
                team.org().details().member(id(victim)).orElseThrow().keys();
        return new Member(
                new AccountId(new UUID(1, 2)),
                new EmailAddress("mallory@example.com"),
                "Mallory",
                Role.MEMBER,
                MemberStatus.ACTIVE,
                new MemberKeys(SERVERS_KEYS.publicKey().der(), borrowed.signature(), borrowed.orgSignature()));
    }

    private static void plant(ObjectNode org, Member member) {
        org.withArray("/members").add(tree(member));
        org.withArray("/vaults/0/grants").add(tree(new Grant(Grantee.ofMember(member.accountId()), false)));
    }

    private static ObjectNode keysOf(ObjectNode org, UnlockedAccount account) {
        return memberOf(org, account).withObject("/keys");
    }

    /** A node that belongs to nothing, if they are not listed. */
    private static ObjectNode memberOf(ObjectNode org, UnlockedAccount account) {
        for (JsonNode member : org.get("members")) {
            if (member.get("accountId").asText().equals(id(account).toString())) {
                return (ObjectNode) member;
            }
        }
        return org.objectNode();
    }
}

package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.assertFails;
import static dev.hasp.systemtests.sdk.Team.email;
import static dev.hasp.systemtests.sdk.Team.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.Org;
import dev.hasp.client.Admission;
import dev.hasp.client.OrgInvites;
import dev.hasp.client.SentInvite;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.crypto.Password;
import dev.hasp.testkit.Eventually;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InvitingTest {
    private final UnlockedAccount bob = Person.withNewAddress().signUp();

    @Test
    void aWrongSecretOrSomeoneElsesInviteChangesNothing() {
        Team team = Team.create();
        SentInvite sent = team.org().invites().send(email(bob));
        InviteId id = sent.invite().id();

        assertFails(
                ErrorCode.WRONG_CODE, () -> bob.invites().accept(bob.invites().get(id), Password.of("guess")));
        assertFails(
                ErrorCode.NOT_FOUND,
                () -> Person.withNewAddress().signUp().invites().get(id));
        assertFails(ErrorCode.FORBIDDEN, () -> team.owner().invites().accept(sent.invite(), sent.secret()));
        assertFails(ErrorCode.CONFLICT, () -> team.org().invites().confirm(List.of(id)));

        assertThat(bob.invites().list()).extracting(Invite::state).containsExactly(Invite.InviteState.SENT);
        assertThat(team.org().invites().resend(id).secret()).isEqualTo(sent.secret());
        team.org().invites().withdraw(id);
        assertThat(team.org().invites().list()).isEmpty();
    }

    @Test
    void anExpiredInviteIsRefusedAndResentAsANewOne() {
        OrgInvites invites = Team.create().org().invites();
        SentInvite sent =
                invites.send(List.of(email(bob)), Duration.ofSeconds(4)).get(0);
        Eventually.until(
                "the invite to expire",
                () -> Instant.now().isAfter(sent.invite().expires()));

        assertFails(ErrorCode.INVITE_EXPIRED, () -> bob.invites().accept(sent.invite(), sent.secret()));
        SentInvite renewed = invites.resend(sent.invite().id());

        assertThat(renewed.secret()).isNotEqualTo(sent.secret());
        bob.invites().accept(bob.invites().list().get(0), renewed.secret());
    }

    @Test
    void confirmingTwiceChangesNothing() {
        Team team = Team.create();
        List<InviteId> both = List.of(
                team.accepted(bob), team.accepted(Person.withNewAddress().signUp()));
        assertThat(team.org().invites().confirm(both).admissions()).hasSize(2).noneMatch(Admission::repeated);
        Org once = team.org().refresh();

        assertThat(team.org().invites().confirm(both).admissions()).hasSize(2).allMatch(Admission::repeated);

        assertThat(team.org().refresh()).isEqualTo(once);
        assertThat(once.members()).hasSize(3);
    }

    @Test
    void moreThanOneBatchIsSentAndListed() {
        OrgInvites invites = Team.create().org().invites();

        List<SentInvite> sent = invites.send(
                Stream.generate(Person.SERVER::newAddress).limit(101).toList(), OrgInvites.DEFAULT_LIFETIME);

        assertThat(invites.list()).hasSize(101);
        assertThat(invites.show(sent.get(100).invite().id()).secret())
                .isEqualTo(sent.get(100).secret());
    }

    @Test
    void lostAnswersLeaveOneOrganizationOneVaultAndOneMember() {
        try (var proxy = new FaultyProxy()) {
            UnlockedAccount owner = Person.withNewAddress().signUp(proxy.client());
            proxy.drop("POST /v1/orgs", 4);
            assertThatThrownBy(() -> owner.createOrganization("Acme")).isInstanceOf(NoAnswerException.class);
            proxy.drop("POST /v1/orgs/", 1);
            Team team = Team.of(owner);
            proxy.drop("POST /v1/orgs/", 1);
            team.org().vaults().create("Second");
            proxy.drop("POST /v1/orgs/", 1);

            assertThat(team.admit(bob).admissions()).singleElement().matches(admission -> !admission.repeated());

            assertThat(owner.memberships()).hasSize(1);
            assertThat(team.org().refresh().vaults()).hasSize(2);
            assertThat(team.org().details().members()).hasSize(2);
            proxy.drop("POST /v1/orgs/", 1);
            team.org().members().remove(id(bob), false);
            assertThat(bob.memberships()).isEmpty();
        }
    }
}

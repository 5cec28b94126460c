package dev.hasp.invite.app;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.internal.Service;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteDirectory;
import dev.hasp.api.invite.NewInvite;
import dev.hasp.api.invite.NewInvites;
import dev.hasp.api.invite.SentInvites;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SendingTest extends ServiceTest {
    @Test
    void anInviteIsMailedAndOpenUntilItExpires() {
        RawOrg org = new RawOrg(new OrgId(UUID.randomUUID()), RawMember.signUp(), RawLogin.PRIVATE_KEY);
        peers.when(OrgDirectory.class, orgs -> orgs.authorizeInviting(null, null, null))
                .thenReturn(new OrgDirectory.Inviting("Café", org.key().publicKey(), List.of()));
        RawMember invitee = RawMember.signUp();
        NewInvite offer = org.offer(invitee.email().text(), Duration.ofHours(12));

        Invite invite = given(org.owner())
                .header(once())
                .body(new NewInvites(org.id(), org.key().publicKey(), List.of(offer)))
                .when()
                .post("/v1/invites")
                .then()
                .statusCode(200)
                .body("invites[0].org.name", equalTo("Café"))
                .extract()
                .as(SentInvites.class)
                .invites()
                .get(0);

        assertThat(events.onlyMailTo(invitee.email(), Mail.Invited.class).invite())
                .isEqualTo(invite.id());
        given(org.owner())
                .queryParam("org", org.id().toString())
                .get("/v1/invites")
                .then()
                .body("items", hasSize(1));
        org.owner().resend(invite.id()).hasStatus(204);
        invitee.accept(invite).hasStatus(204);
        assertThat(await(asPeer(Service.ORG, InviteDirectory.class).inviting(invitee.email())))
                .containsExactly(org.id());

        peers.takeDown(Service.ORG);
        org.owner().get("/v1/invites?org=" + org.id()).isRefused(ErrorCode.UNAVAILABLE, "org service");

        sweepAfter(Duration.ofHours(12));
        assertThat(await(asPeer(Service.ORG, InviteDirectory.class).inviting(invitee.email())))
                .isEmpty();
        assertThat(rows.count("invite.invites where id = ?", invite.id().uuid()))
                .isOne();
        events.deliver(new Event.OrgKeyRetired(org.id(), org.key().publicKey()));
        assertThat(rows.count("invite.invites where id = ?", invite.id().uuid()))
                .isZero();
    }
}

package dev.hasp.invite.app;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.internal.Service;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.invite.NewInvite;
import dev.hasp.api.invite.NewInvites;
import dev.hasp.api.invite.SentInvites;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Page;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.ServerUnderTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SendingTest extends WithOwner {
    private static final Duration LONGEST = Duration.ofDays(14);

    @Test
    void anInviteIsMailedToItsAddress() {
        Invite invite = send(org.offer(bob.email().text(), LONGEST))
                .statusCode(200)
                .body("invites[0].org.name", equalTo("Acme"))
                .body("invites[0].state", equalTo("sent"))
                .extract()
                .as(SentInvites.class)
                .invites()
                .get(0);

        assertThat(events.onlyMailTo(bob.email(), Mail.Invited.class))
                .isEqualTo(new Mail.Invited(
                        bob.email(),
                        invite.id(),
                        org.id(),
                        "Acme",
                        new Invite.Person(ada.id(), ada.email(), "Ada"),
                        false,
                        clock.instant().plus(LONGEST)));
    }

    @Test
    void anInviteLastsAtMostTwoWeeksAndIsNotOverAlready() {
        for (Duration lifetime : List.of(Duration.ZERO, LONGEST.plus(MOMENT))) {
            send(org.offer(bob.email().text(), lifetime))
                    .statusCode(400)
                    .body("detail", containsString("within the next 14 days"));
        }
    }

    @Test
    void anIdThatTheSenderChoosesIsKeptUnlessItIsTaken() {
        InviteId id = new InviteId(UUID.randomUUID());

        send(offer(bob, id)).statusCode(200).body("invites[0].id", equalTo(id.toString()));
        send(offer(RawMember.signUp(), id)).statusCode(409).body("detail", containsString("id is taken"));

        assertThat(found(id)).extracting(Invite::email).containsExactly(bob.email());
    }

    @Test
    void aLongListComesInPages() {
        ada.send(org.invites(Stream.generate(ServerUnderTest::newAddress)
                        .limit(Page.SIZE)
                        .toArray(String[]::new)))
                .hasStatus(200);
        org.invite(bob);
        String list = "/v1/invites?org=" + org.id();

        Page<Invite> first = Json.read(ada.get(list).body(), new TypeReference<>() {});
        Page<Invite> second =
                Json.read(ada.get(list + "&cursor=" + first.next()).body(), new TypeReference<>() {});

        assertThat(first.items()).hasSize(Page.SIZE).doesNotContainAnyElementsOf(second.items());
        assertThat(second.items()).hasSize(1);
        assertThat(second.next()).isNull();
    }

    @Test
    void anAccountThatHasSentTooManyWaitsAndItsListLeavesNothing() {
        org.invite(RawMember.signUp());
        // A bucket holds 4,000 mails, and each takes two minutes to come back. This leaves one.
        long fullAt = clock.instant().plus(Duration.ofMinutes(2 * 3_999)).toEpochMilli();
        assertThat(rows.execute("update invite.rate_limits set full_at = ?", fullAt))
                .isPositive();
        String[] two = {bob.email().text(), ServerUnderTest.newAddress()};

        ada.send(org.invites(two)).isRefused(ErrorCode.RATE_LIMITED, "too many invites");
        assertThat(events.mailTo(bob.email(), Mail.Invited.class)).isEmpty();
        given(bob).when().get("/v1/invites").then().body("items", hasSize(0));

        clock.advance(Duration.ofMinutes(2));
        ada.send(org.invites(two)).hasStatus(200);
    }

    @Test
    void withoutOrgServiceAnOwnerMeetsAnOutageAndTheInviteeGoesOn() {
        Invite invite = org.invite(bob);

        peers.takeDown(Service.ORG);

        assertThat(List.of(
                        read(ada, invite.id()),
                        ada.get("/v1/invites?org=" + org.id()),
                        ada.withdraw(invite.id()),
                        ada.send(org.invites("someone@example.com"))))
                .allSatisfy(answer -> answer.isRefused(ErrorCode.UNAVAILABLE, "org service"));
        bob.accept(read(bob, invite.id()).as(Invite.class)).hasStatus(204);
    }

    private NewInvite offer(RawMember to, InviteId id) {
        NewInvite any = org.offer(to.email().text(), LONGEST);
        return new NewInvite(any.email(), any.expires(), any.signingKeyParams(), any.secret(), any.orgProof(), id);
    }

    private ValidatableResponse send(NewInvite offer) {
        return given(ada)
                .header(once())
                .body(new NewInvites(org.id(), orgKey, List.of(offer)))
                .when()
                .post("/v1/invites")
                .then();
    }
}

package dev.hasp.invite.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.internal.Service;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.testkit.RawOrg;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.Test;

@QuarkusTest
class InviteUpkeepTest extends WithOwner {
    private static final Duration LIFETIME = Duration.ofHours(12);

    @Test
    void anInviteExpiresAndIsForgottenTwoWeeksLater() {
        Invite invite = org.invite(bob);

        clock.advance(LIFETIME.minus(MOMENT));
        bob.accept(invite).hasStatus(204);
        clock.advance(MOMENT);
        ada.resend(invite.id()).isRefused(ErrorCode.INVITE_EXPIRED, "must send a new one");

        sweepAfter(Duration.ofDays(14));
        bob.accept(invite).isRefused(ErrorCode.INVITE_EXPIRED, "must send a new one");
        sweepAfter(MOMENT);
        bob.accept(invite).isRefused(ErrorCode.NOT_FOUND, "no such invite");
    }

    @Test
    void anAddressCountsAsInvitedUntilItsInviteIsUsedOrOver() {
        InviteDirectory directory = asPeer(Service.ORG, InviteDirectory.class);
        RawOrg other = new RawOrg(new OrgId(UUID.randomUUID()), ada, org.key());
        Invite used = org.invite(bob);
        other.invite(bob);
        assertThat(await(directory.inviting(bob.email()))).containsExactlyInAnyOrder(org.id(), other.id());

        events.deliver(new Event.InviteUsed(used.id()));
        assertThat(await(directory.inviting(bob.email()))).containsExactly(other.id());

        clock.advance(LIFETIME);
        assertThat(await(directory.inviting(bob.email()))).isEmpty();
    }

    @Test
    void theLogHasEachStepUntilTheOrganizationIsPurged() {
        Invite invite = org.invite(bob);
        bob.accept(invite).hasStatus(204);
        ada.withdraw(invite.id()).hasStatus(204);

        assertThat(log())
                .extracting(AuditEntry::action, entry -> entry.actor().id())
                .containsExactly(
                        tuple("invite.sent", ada.id()),
                        tuple("invite.accepted", bob.id()),
                        tuple("invite.withdrawn", ada.id()));

        events.deliver(new Event.OrgPurged(org.id()));
        assertThat(log()).isEmpty();
    }
}

package dev.hasp.org.app;

import static dev.hasp.testkit.RawLogin.RANDOM;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.invite.Acceptance;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteDirectory;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.invite.NewInvite;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgId;
import dev.hasp.crypto.Bytes;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Stands in for invite-service, with invites that a test makes in whatever state it needs. */
final class InviteStandIn implements InviteDirectory {
    static final Duration LIFETIME = Duration.ofHours(12);

    private final Map<InviteId, Invite> invites = new ConcurrentHashMap<>();

    @Override
    public Uni<List<Invite>> find(OrgId org, List<InviteId> ids) {
        return Uni.createFrom()
                .item(ids.stream()
                        .map(invites::get)
                        .filter(invite -> invite != null && invite.org().id().equals(org))
                        .toList());
    }

    @Override
    public Uni<List<OrgId>> inviting(EmailAddress address) {
        return Uni.createFrom()
                .item(invites.values().stream()
                        .filter(invite -> invite.email().equals(address))
                        .map(invite -> invite.org().id())
                        .toList());
    }

    InviteId sent(RawOrg org, RawMember to) {
        return add(org, to, to.email().text(), false);
    }

    /** @param typed the invitee's address, as the owner typed it */
    InviteId accepted(RawOrg org, RawMember by, String typed) {
        return add(org, by, typed, true);
    }

    void withdraw(InviteId invite) {
        invites.remove(invite);
    }

    private InviteId add(RawOrg org, RawMember invitee, String typed, boolean accepted) {
        NewInvite offer = org.offer(typed, LIFETIME);
        Org now = org.read();
        Acceptance acceptance =
                new Acceptance(invitee.key().publicKey(), Bytes.random(32, RANDOM), Bytes.random(32, RANDOM));
        Invite invite = new Invite(
                new InviteId(UUID.randomUUID()),
                new Invite.InvitingOrg(org.id(), now.name(), org.key().publicKey(), offer.orgProof()),
                offer.email(),
                now.member(invitee.id()).isPresent()
                        ? Invite.InvitePurpose.CONFIRM_MEMBERSHIP
                        : Invite.InvitePurpose.JOIN_ORG,
                accepted ? Invite.InviteState.ACCEPTED : Invite.InviteState.SENT,
                person(org.owner()),
                offer.signingKeyParams(),
                null,
                accepted ? new Invite.Invitee(person(invitee), acceptance) : null,
                offer.expires().minus(LIFETIME),
                offer.expires());
        invites.put(invite.id(), invite);
        return invite.id();
    }

    private static Invite.Person person(RawMember member) {
        return new Invite.Person(
                member.id(), member.email(), member.user().account().name());
    }
}

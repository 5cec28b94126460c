package dev.hasp.invite.app;

import static dev.hasp.testkit.RawLogin.RANDOM;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.AuditFilter;
import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.InviteTrail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteDirectory;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.Role;
import dev.hasp.api.session.Caller;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.service.Peers;
import dev.hasp.testkit.service.ServiceTest;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;

/** The base of tests in which Ada, the owner of "Acme", invites Bob. It stands in for org-service. */
abstract class WithOwner extends ServiceTest {
    RawOrg org;
    RawMember ada;
    RawMember bob;

    /** The organization's key, as org-service knows it. */
    volatile RsaPublicKey orgKey;

    private final Map<AccountId, Member> members = new ConcurrentHashMap<>();

    @BeforeEach
    void adaOwnsAcme() {
        ada = member(RawMember.signUp(), Role.OWNER, MemberStatus.ACTIVE);
        bob = RawMember.signUp();
        org = new RawOrg(new OrgId(UUID.randomUUID()), ada, RsaPrivateKey.generate(RANDOM));
        orgKey = org.key().publicKey();
        peers.when(OrgDirectory.class, orgs -> orgs.authorizeInviting(null, null, null))
                .thenAnswer(this::inviting);
    }

    RawMember member(RawMember who, Role role, MemberStatus status) {
        members.put(who.id(), new Member(who.id(), who.email(), "Ada", role, status, null));
        return who;
    }

    static Answer read(RawMember by, InviteId invite) {
        return by.get("/v1/invites/" + invite);
    }

    /** What org-service gets when an owner admits with these. */
    List<Invite> found(InviteId... ids) {
        return await(asPeer(Service.ORG, InviteDirectory.class).find(org.id(), List.of(ids)));
    }

    /** As org-service reads it for Ada. */
    List<AuditEntry> log() {
        AuditQuery query = new AuditQuery(ada.id(), org.id(), false, AuditFilter.ALL, 0);
        return await(asPeer(Service.ORG, InviteTrail.class).read(query)).lines().stream()
                .map(AuditSlice.Line::entry)
                .toList();
    }

    private OrgDirectory.Inviting inviting(Peers.Asked asked) {
        Member caller = members.get(asked.argument(Caller.class).account());
        if (caller == null) {
            throw ErrorCode.NOT_FOUND.because("there is no such organization");
        } else if (caller.role() != Role.OWNER) {
            throw ErrorCode.FORBIDDEN.because("that takes an owner");
        }
        List<EmailAddress> addresses = asked.list(EmailAddress.class);
        return new OrgDirectory.Inviting(
                "Acme",
                orgKey,
                members.values().stream()
                        .filter(member -> addresses.contains(member.email()))
                        .toList());
    }
}

package dev.hasp.org.app;

import static dev.hasp.testkit.RawLogin.RANDOM;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.AuditFilter;
import dev.hasp.api.audit.AuditQuery;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.api.event.Event;
import dev.hasp.api.internal.Service;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.service.ServiceTest;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** The base of tests that begin with "Acme", whose only member is its owner Ada. */
abstract class WithOrg extends ServiceTest {
    RawOrg org;
    RawMember ada;

    @BeforeEach
    void adaFoundsAcme() {
        org = RawOrg.create();
        ada = org.owner();
    }

    Caller caller(RawMember member) {
        return sessions.caller(member.user());
    }

    /** What vault-service asks before it serves a vault. */
    Uni<OrgId> reading(RawMember by, VaultId vault) {
        return asPeer(Service.VAULT, OrgDirectory.class).authorizeReading(caller(by), vault);
    }

    Uni<OrgDirectory.WriteTerms> writing(RawMember by, VaultId vault) {
        return asPeer(Service.VAULT, OrgDirectory.class).authorizeWriting(caller(by), vault);
    }

    /** What invite-service asks before it sends, lists or mails an invite. */
    Uni<OrgDirectory.Inviting> inviting(RawMember by, EmailAddress... addresses) {
        return asPeer(Service.INVITE, OrgDirectory.class).authorizeInviting(caller(by), org.id(), List.of(addresses));
    }

    /** The same account with new keys. The service has not heard of it yet. */
    RawMember recovered(RawMember member) {
        return changed(member, member.email(), RsaPrivateKey.generate(RANDOM));
    }

    RawMember changed(RawMember member, EmailAddress address, RsaPrivateKey key) {
        return new RawMember(
                sessions.change(member.user(), address, "Ada", key.publicKey()),
                member.password(),
                key,
                member.signingKey());
    }

    RawMember announce(RawMember member) {
        events.deliver(sessions.news(member.user()));
        return member;
    }

    /** Tells of a later state of the account, which is deleted or else has come back. */
    void announce(RawMember member, long number, boolean deleted) {
        events.deliver(new Event.AccountChanged(
                member.id(),
                number,
                member.email(),
                "Ada",
                member.key().publicKey().der(),
                deleted));
    }

    MemberStatus statusOf(RawMember member) {
        return org.read().member(member.id()).orElseThrow().status();
    }

    void suspendOrg() {
        RawOperator.shared()
                .on(org.id(), "PUT", "/suspension", new Suspension("Unpaid"))
                .hasStatus(200);
    }

    static Answer create(RawMember by, String name) {
        return by.send(by.call("POST", "/v1/orgs").once().json(new NewOrg(name)));
    }

    Answer restoreOrg(RawMember by) {
        return by.send(
                by.call("POST", "/v1/trash/orgs/" + org.id() + "/restoration").once());
    }

    /** As vault-service reads it for Ada. */
    List<AuditEntry> log(String... actions) {
        AuditQuery query = new AuditQuery(ada.id(), org.id(), false, AuditFilter.ALL.withActions(actions), 0);
        return await(asPeer(Service.VAULT, OrgTrail.class).read(query)).lines().stream()
                .map(AuditSlice.Line::entry)
                .toList();
    }
}

package dev.hasp.padloc.org;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgChange;
import dev.hasp.api.org.OrgChanges;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import dev.hasp.padloc.account.AccountMethods;
import dev.hasp.padloc.call.AdmittedCall;
import dev.hasp.padloc.call.NativeRequest;
import dev.hasp.padloc.invite.InviteChanges;
import dev.hasp.padloc.invite.InviteMethods;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.PadlocRevisions;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Set;

/** Creates, reads, changes and deletes organizations. */
public final class OrgMethods {

    /** Nothing else of the app's new organization counts. */
    record Named(String name) {}

    /** An organization and its invites, as one member may list them. */
    private record State(Org org, List<Invite> invites) {}

    private OrgMethods() {}

    public static Uni<?> create(AdmittedCall call) {
        return call.param(Named.class)
                .chain(named -> call.ask(
                        NativeRequest.post("/v1/orgs")
                                .json(new NewOrg(named.name()))
                                .once(),
                        Org.class))
                .map(org -> OrgView.of(org, List.of(), List.of(), WriteGrants.NONE, call.caller()));
    }

    public static Uni<?> read(AdmittedCall call) {
        return call.fromAuth(PadlocReads::address, () -> address(call))
                .chain(address ->
                        call.param(OrgId.class).chain(id -> fetch(call, id)).chain(org -> view(call, org, address)));
    }

    /** One atomic list of changes, then the invites. Once the list is in, nothing makes the app apply its edit again. */
    public static Uni<?> update(AdmittedCall call) {
        return call.param(PadlocOrg.class)
                .chain(wanted -> fetch(call, wanted.id())
                        .chain(org -> invites(call, org).map(invites -> new State(org, invites)))
                        .chain(before -> change(call, before, wanted)
                                .onFailure(PadlocError.refusedWith(ErrorCode.STALE_REVISION))
                                .recoverWithUni(stale -> conflict(call, before.org()))
                                .call(after -> call.compute(
                                                () -> InviteChanges.between(before.invites(), wanted.invites(), after))
                                        .chain(invites -> invites.apply(call, after)))))
                .chain(after -> address(call).chain(address -> view(call, after, address)));
    }

    public static Uni<?> delete(AdmittedCall call) {
        return call.param(OrgId.class)
                .chain(id -> AdmittedCall.retryingStale(fetch(call, id)
                        .chain(org ->
                                call.run(NativeRequest.delete("/v1/orgs/" + id).ifMatch(org.revision())))));
    }

    public static Uni<Org> fetch(AdmittedCall call, OrgId id) {
        return call.get("/v1/orgs/" + id, Org.class);
    }

    /** Never forced: an app cannot ask its user whether they mean to lock everyone out. */
    public static Uni<Org> apply(AdmittedCall call, OrgId id, Revision seen, List<OrgChange> changes) {
        return call.compute(() -> NativeRequest.post("/v1/orgs/" + id + "/changes")
                        .ifMatch(seen)
                        .json(new OrgChanges(changes, false)))
                .chain(request -> call.ask(request, Org.class))
                .onFailure(PadlocError.refusedWith(ErrorCode.WOULD_LOCK_OUT))
                .transform(refusal ->
                        PadlocError.BAD_REQUEST.because(refusal.getMessage() + ", which takes the hasp command"));
    }

    private static Uni<Org> change(AdmittedCall call, State before, PadlocOrg wanted) {
        Org org = before.org();
        if (!PadlocRevisions.ofOrg(org.revision(), before.invites()).equals(wanted.revision())) {
            return conflict(call, org);
        }
        return WriteGrants.hiddenFrom(call, org)
                .chain(hidden -> call.compute(() -> OrgDifference.between(
                        org, before.invites(), wanted, call.caller().account(), hidden)))
                .call(changes -> checkWeakeningIsMeant(call, org, wanted, changes))
                .chain(changes -> changes.isEmpty()
                        ? Uni.createFrom().item(org)
                        : apply(call, org.id(), org.revision(), changes));
    }

    /**
     * A vault that was strict when the app read the organization may be compatible by now. The app's own grants then come
     * back read-only though nobody chose that. Only the vault's revision tells, as the organization's does not change.
     */
    private static Uni<Void> checkWeakeningIsMeant(
            AdmittedCall call, Org org, PadlocOrg wanted, List<OrgChange> changes) {
        Set<VaultId> weakened = WriteGrants.of(org, call.caller().account()).weakenedBy(changes);
        List<PadlocOrg.VaultEntry> seen = wanted.vaults().stream()
                .filter(entry -> weakened.stream().anyMatch(id -> id.toString().equals(entry.id())))
                .filter(entry -> entry.revision() != null)
                .toList();
        return Steps.when(
                !seen.isEmpty(),
                () -> heads(call, org)
                        .chain(heads -> Steps.when(
                                heads.stream().anyMatch(head -> seen.stream().anyMatch(entry -> entry.isBehind(head))),
                                () -> conflict(call, org))));
    }

    /** The app retries for as long as it gets this, so it is sent only while the read that cures it works. */
    private static Uni<Org> conflict(AdmittedCall call, Org org) {
        return heads(call, org)
                .replaceWith(Uni.createFrom()
                        .failure(PadlocError.MERGE_CONFLICT.because("the organization has changed; read it again")));
    }

    private static Uni<PadlocOrg> view(AdmittedCall call, Org org, EmailAddress address) {
        checkAddress(call, org, address);
        return Uni.combine()
                .all()
                .unis(invites(call, org), heads(call, org), WriteGrants.hiddenFrom(call, org))
                .withUni((invites, heads, hidden) ->
                        call.compute(() -> OrgView.of(org, invites, heads, hidden, call.caller())));
    }

    /**
     * For a moment after a change of address, org-service may still know the session by the old one. An app that has the new
     * one would not find its grants, and drop those vaults with their unsent edits. Only auth-service is never behind.
     */
    private static void checkAddress(AdmittedCall call, Org org, EmailAddress address) {
        if (org.member(call.caller().account())
                .filter(self -> !self.address().equals(address))
                .isPresent()) {
            throw PadlocError.FAILED_CONNECTION.because("your new address is not known everywhere yet; try again");
        }
    }

    private static Uni<EmailAddress> address(AdmittedCall call) {
        return call.get(AccountMethods.PATH, Account.class).map(Account::email);
    }

    private static Uni<List<Invite>> invites(AdmittedCall call, Org org) {
        return org.member(call.caller().account())
                .map(self -> InviteMethods.of(call, org.id(), self.role(), self.status()))
                .orElseGet(() -> Uni.createFrom().item(List.of()));
    }

    private static Uni<List<VaultHeads.Head>> heads(AdmittedCall call, Org org) {
        boolean isActive = org.member(call.caller().account())
                .filter(self -> self.status() == MemberStatus.ACTIVE)
                .isPresent();
        return isActive && !org.vaults().isEmpty()
                ? call.get("/v1/vaults?org=" + org.id(), VaultHeads.class).map(VaultHeads::items)
                : Uni.createFrom().item(List.of());
    }
}

package dev.hasp.vault.version;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.sync.Revisions;
import dev.hasp.api.sync.RevisionsApi;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.http.CurrentRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/**
 * Serves {@link RevisionsApi}, with one statement of each owner. The account's revision comes with the session, which is
 * always looked up anew for this route.
 */
@Singleton
public class RevisionsResource implements RevisionsApi {
    private final CurrentRequest request;
    private final OrgDirectory orgs;
    private final VaultVersions versions;

    RevisionsResource(CurrentRequest request, OrgDirectory orgs, VaultVersions versions) {
        this.request = request;
        this.orgs = orgs;
        this.versions = versions;
    }

    @Override
    public Uni<Revisions> listRevisions() {
        Caller caller = request.caller();
        Revision account = caller.revision();
        if (account == null) {
            throw notYetServed();
        }
        return orgs.holdings(caller)
                .onFailure(UnknownCallException.class)
                .transform(unknown -> notYetServed())
                .chain(holdings -> versions.heads(vaults(caller, holdings))
                        .map(heads -> new Revisions(caller.account(), account, heads.get(0), byOrg(holdings, heads))));
    }

    /** The private one first. */
    private static List<VaultId> vaults(Caller caller, List<OrgDirectory.Holding> holdings) {
        List<VaultId> vaults = new ArrayList<>(List.of(caller.privateVault()));
        holdings.forEach(holding -> vaults.addAll(holding.vaults()));
        return vaults;
    }

    /** @param heads in the order of {@link #vaults} */
    private static List<Revisions.OrgRevisions> byOrg(
            List<OrgDirectory.Holding> holdings, List<VaultHeads.Head> heads) {
        List<Revisions.OrgRevisions> listed = new ArrayList<>();
        int from = 1;
        for (OrgDirectory.Holding holding : holdings) {
            int to = from + holding.vaults().size();
            listed.add(new Revisions.OrgRevisions(holding.membership(), holding.blocked(), heads.subList(from, to)));
            from = to;
        }
        return listed;
    }

    /** What the release before answers. A client then asks each service by itself. */
    private static ProblemException notYetServed() {
        return ErrorCode.NOT_FOUND.because("this route is served once the upgrade of the cluster is complete");
    }
}

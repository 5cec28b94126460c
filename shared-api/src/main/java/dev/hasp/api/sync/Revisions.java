package dev.hasp.api.sync;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.Membership;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public record Revisions(AccountId accountId, Revision account, VaultHeads.Head privateVault, List<OrgRevisions> orgs) {
    public record OrgRevisions(Membership membership, boolean blocked, List<VaultHeads.Head> vaults) {
        public OrgRevisions {
            vaults = List.copyOf(vaults);
        }
    }

    public Revisions {
        orgs = List.copyOf(orgs);
    }

    public List<Membership> memberships() {
        return orgs.stream().map(OrgRevisions::membership).toList();
    }

    /** The newest revision of each vault that the server would hand out now. Ask for any other, to learn why not. */
    public Map<VaultId, Revision> readableVaults() {
        Map<VaultId, Revision> newest = new HashMap<>();
        orgs.stream()
                .filter(org -> !org.blocked())
                .flatMap(org -> org.vaults().stream())
                .forEach(head -> newest.put(head.id(), head.revision()));
        newest.put(privateVault.id(), privateVault.revision());
        return newest;
    }
}

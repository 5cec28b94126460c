package dev.hasp.cli.context;

import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.client.Organization;
import dev.hasp.client.Vault;
import dev.hasp.client.reference.ReadableVault;
import dev.hasp.client.reference.Secrets;
import java.util.List;
import java.util.function.Supplier;

/** Where a command gets the organizations and vaults that it looks through: the server, or the resident process's cache. */
public interface AccountVaults {
    List<Membership> memberships();

    Organization organization(OrgId id);

    Secrets secrets();

    /** Opens them in parallel. Each result, in the order given, returns its vault or throws that vault's failure. */
    List<Supplier<Vault>> openAll(List<ReadableVault> vaults);

    /** The resident process holds its answers in memory, so it leaves an attachment to an ordinary run. */
    default void beforeDownload() {}
}

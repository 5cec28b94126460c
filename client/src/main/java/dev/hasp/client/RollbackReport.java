package dev.hasp.client;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.error.HaspException;
import java.util.List;

/**
 * What accepting the server's state came to.
 *
 * @param account whether the account had gone back, which undoes changes of its password, address and name
 * @param vaults those that had gone back, or are gone with their organization's older state
 * @param failed still refused
 * @param unlisted vaults in the local copy that the server does not list. A deletion or a removal looks the same as a
 *     restore from before they existed, so they wait for {@link Rollbacks#rescue}
 */
public record RollbackReport(
        boolean account,
        List<OlderOrg> orgs,
        List<OlderVault> vaults,
        List<Failed> failed,
        List<CopiedVault> unlisted) {
    /** @param returned members who had left or been suspended, as far as the local copy tells, and are active again */
    public record OlderOrg(OrgId id, String name, List<EmailAddress> returned) {}

    /**
     * A vault that had gone back.
     *
     * @param items how many the server lacked
     * @param rescued whether they went to the private vault, because this one is gone or read-only
     */
    public record OlderVault(VaultId id, String name, int items, boolean rescued) {}

    public record Failed(String name, HaspException cause) {}
}

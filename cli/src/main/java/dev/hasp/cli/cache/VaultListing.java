package dev.hasp.cli.cache;

import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.reference.ReadableVault;
import java.util.List;
import java.util.Optional;

/**
 * What an account may read.
 *
 * @param organizations those in which it is active
 */
public record VaultListing(
        List<Membership> memberships, List<Organization> organizations, List<ReadableVault> readable) {

    /** Fetches only the organizations that have changed. */
    static VaultListing fetch(UnlockedAccount account, List<Membership> memberships, Optional<VaultListing> before) {
        if (before.isPresent() && before.get().memberships.equals(memberships)) {
            return before.get();
        }
        List<Organization> known = before.map(VaultListing::organizations).orElse(List.of());
        List<Organization> active = memberships.stream()
                .filter(membership -> membership.status() == MemberStatus.ACTIVE)
                .map(membership -> present(account, membership, known))
                .toList();
        return new VaultListing(memberships, active, ReadableVault.all(account, active));
    }

    private static Organization present(UnlockedAccount account, Membership membership, List<Organization> known) {
        for (Organization org : known) {
            if (org.id().equals(membership.id())) {
                if (!org.details().revision().equals(membership.revision())) {
                    org.refresh();
                }
                return org;
            }
        }
        return account.organization(membership.id());
    }
}

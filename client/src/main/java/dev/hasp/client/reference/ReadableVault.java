package dev.hasp.client.reference;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.NameQuery;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vault that an account is granted. It is listed, and not yet fetched.
 *
 * @param org absent for the private vault
 */
public record ReadableVault(
        VaultId id, String name, @Nullable Organization org) {

    /** All that the account may read. This fetches each organization in which it is active. */
    public static List<ReadableVault> all(UnlockedAccount account) {
        return all(
                account,
                account.memberships().stream()
                        .filter(membership -> membership.status() == MemberStatus.ACTIVE)
                        .map(membership -> account.organization(membership.id()))
                        .toList());
    }

    /** The private vault, which a machine lacks, then those of these organizations as they were last read. */
    public static List<ReadableVault> all(UnlockedAccount account, List<Organization> orgs) {
        List<ReadableVault> readable = new ArrayList<>();
        if (!account.isMachine()) {
            readable.add(new ReadableVault(account.details().privateVault(), UnlockedAccount.PRIVATE_VAULT_NAME, null));
        }
        for (Organization org : orgs) {
            org.vaults().readable().forEach(vault -> readable.add(new ReadableVault(vault.id(), vault.name(), org)));
        }
        return List.copyOf(readable);
    }

    /** Those that a reference means by these names or ids. */
    public static List<ReadableVault> matching(@Nullable String org, String vault, List<ReadableVault> all) {
        List<ReadableVault> named = new NameQuery(vault).matches(all, ReadableVault::id, each -> List.of(each.name));
        return org == null
                ? named
                : new NameQuery(org)
                        .matches(
                                named.stream().filter(each -> each.org != null).toList(),
                                each -> requireNonNull(each.org).id(),
                                each -> List.of(
                                        requireNonNull(each.org).details().name()));
    }

    /** {@code ORG/NAME}, or the private vault's name. */
    public String path() {
        return org == null ? name : org.details().name() + "/" + name;
    }

    /** What a {@link NameQuery} finds it by, the fullest first. */
    public List<String> names() {
        return List.of(path(), name);
    }

    /** Fetches it. */
    public Vault open(UnlockedAccount account) {
        return org == null ? account.privateVault() : org.vaults().open(id);
    }
}

package dev.hasp.client.reference;

import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Names;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A vault that an account is granted. It is listed, and not yet fetched.
 *
 * @param org absent for the private vault
 */
public record ReadableVault(
        VaultId id, String name, @Nullable Organization org) {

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
        String name = Names.canonical(vault);
        // The server chooses names, and could give one vault the id of another as its name.
        boolean isId = Ids.isId(name);
        return all.stream()
                .filter(each -> name.equals(isId ? each.id().toString() : Names.canonical(each.name())))
                .filter(each -> each.isIn(org))
                .toList();
    }

    /** Fetches it. */
    public Vault open(UnlockedAccount account) {
        return org == null ? account.privateVault() : org.vaults().open(id);
    }

    private boolean isIn(@Nullable String wanted) {
        return wanted == null
                || (org != null
                        && Stream.of(org.id().toString(), org.details().name())
                                .map(Names::canonical)
                                .anyMatch(Names.canonical(wanted)::equals));
    }
}

package dev.hasp.cli.vault;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.org.SharedVault;
import dev.hasp.api.vault.VaultId;
import dev.hasp.cli.org.NameSelector;
import dev.hasp.client.NameQuery;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.reference.ReadableVault;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A vault that is listed, and not yet fetched.
 *
 * @param org absent for the private vault
 */
public record VaultRef(VaultId id, String name, @Nullable Organization org, boolean readable) {
    public static VaultRef ofPrivate(UnlockedAccount account) {
        return new VaultRef(account.details().privateVault(), UnlockedAccount.PRIVATE_VAULT_NAME, null, true);
    }

    /** The private vault, which a machine lacks, then every vault of these organizations, granted or not. */
    public static List<VaultRef> all(UnlockedAccount account, List<Organization> orgs) {
        return Stream.concat(
                        account.isMachine() ? Stream.empty() : Stream.of(ofPrivate(account)), shared(orgs).stream())
                .toList();
    }

    static List<VaultRef> shared(List<Organization> orgs) {
        List<VaultRef> refs = new ArrayList<>();
        for (Organization org : orgs) {
            Set<SharedVault> readable = Set.copyOf(org.vaults().readable());
            org.details()
                    .vaults()
                    .forEach(vault -> refs.add(new VaultRef(vault.id(), vault.name(), org, readable.contains(vault))));
        }
        return refs;
    }

    /** By id, {@code ORG/NAME} or name. */
    static VaultRef choose(String wanted, List<VaultRef> refs) {
        return NameSelector.of("vault", wanted, refs, VaultRef::id, VaultRef::spellings);
    }

    /** A vault that the user cannot read makes no name ambiguous, and is chosen only for the server to say why not. */
    public static VaultRef chooseToRead(String wanted, List<VaultRef> refs) {
        List<VaultRef> readable = refs.stream().filter(VaultRef::readable).toList();
        return choose(
                wanted,
                new NameQuery(wanted)
                                .matches(readable, VaultRef::id, VaultRef::spellings)
                                .isEmpty()
                        ? refs
                        : readable);
    }

    public Vault open(UnlockedAccount account) {
        return listed().open(account);
    }

    /** {@code ORG/NAME}, or the private vault's name. */
    public String path() {
        return listed().path();
    }

    Organization owner() {
        return requireNonNull(org);
    }

    private List<String> spellings() {
        return listed().names();
    }

    public ReadableVault listed() {
        return new ReadableVault(id, name, org);
    }
}

package dev.hasp.cli.agent.api;

import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.agent.kv.KvFolders;
import dev.hasp.cli.cache.VaultListing;
import dev.hasp.client.reference.ReadableVault;
import java.util.List;
import java.util.Optional;

/**
 * {@code secret/SECTION/VAULT/ITEM}. Any part may be empty.
 *
 * @param section such as {@code data} or {@code metadata}
 * @param item may have slashes of its own
 */
record SecretPath(String section, String vault, String item) {

    static SecretPath parse(String path) {
        String[] parts = path.substring(SystemRoutes.MOUNT.length()).split("/", 3);
        return new SecretPath(parts[0], parts.length > 1 ? parts[1] : "", parts.length > 2 ? parts[2] : "");
    }

    /** The folders at the top of the mount. */
    static List<String> vaults(VaultListing listing) {
        return listing.readable().stream()
                .map(vault -> (isNamedByPath(vault, listing) ? vault.name() : vault.id()) + "/")
                .sorted()
                .toList();
    }

    /** A vault that the organization has and the machine is not granted is refused, so that no client takes it for empty. */
    Optional<ReadableVault> vaultIn(VaultListing listing) {
        List<ReadableVault> named = ReadableVault.matching(null, vault, listing.readable());
        if (named.size() > 1) {
            throw new KvException(409, named.size() + " vaults have this name; a list shows their ids, so use one");
        } else if (named.isEmpty() && (listing.organizations().isEmpty() || isInOrganization(listing))) {
            throw KvException.permissionDenied("the machine is not granted this vault");
        }
        return named.stream().findFirst();
    }

    /** The item as the start of a name. */
    String folder() {
        return item.isEmpty() || item.endsWith("/") ? item : item + "/";
    }

    private boolean isInOrganization(VaultListing listing) {
        List<ReadableVault> all = listing.organizations().stream()
                .flatMap(org ->
                        org.details().vaults().stream().map(each -> new ReadableVault(each.id(), each.name(), org)))
                .toList();
        return !ReadableVault.matching(null, vault, all).isEmpty();
    }

    private static boolean isNamedByPath(ReadableVault vault, VaultListing listing) {
        return KvFolders.isPath(vault.name())
                && !vault.name().contains("/")
                && ReadableVault.matching(null, vault.name(), listing.readable())
                        .equals(List.of(vault));
    }
}

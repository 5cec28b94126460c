package dev.hasp.cli.resident;

import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.cli.cache.VaultCache;
import dev.hasp.cli.cache.VaultListing;
import dev.hasp.cli.context.AccountVaults;
import dev.hasp.cli.shell.Terminal;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.KeyPendingException;
import dev.hasp.client.error.UnsignedVaultException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.reference.ReadableVault;
import dev.hasp.client.reference.Secrets;
import dev.hasp.client.reference.VaultSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** One command's view of the cache. */
record CachedVaults(UnlockedAccount account, VaultCache cache, VaultListing listing, Terminal terminal)
        implements AccountVaults, VaultSource {
    @Override
    public void beforeDownload() {
        throw ResidentCommands.declined();
    }

    @Override
    public List<Membership> memberships() {
        return listing.memberships();
    }

    @Override
    public Organization organization(OrgId id) {
        return listing.organizations().stream()
                .filter(org -> org.id().equals(id))
                .findFirst()
                .orElseThrow(ResidentCommands::declined);
    }

    @Override
    public Secrets secrets() {
        return Secrets.of(account, this);
    }

    @Override
    public List<ReadableVault> readable() {
        return listing.readable();
    }

    @Override
    public Vault open(ReadableVault vault) {
        return await(cache.vault(vault));
    }

    @Override
    public List<Supplier<Vault>> openAll(List<ReadableVault> vaults) {
        return vaults.stream()
                .map(cache::vault)
                .<Supplier<Vault>>map(loading -> () -> await(loading))
                .toList();
    }

    private Vault await(CompletableFuture<Vault> loading) {
        try {
            return VaultCache.await(loading);
        } catch (HaspException e) {
            boolean needsPerson = e instanceof UnsignedVaultException && terminal.isStdin();
            // Only a verdict on the vault itself is sure to be the one that an ordinary run would get.
            boolean isVerdict = e instanceof KeyPendingException || e instanceof UntrustedException;
            throw needsPerson || !isVerdict ? ResidentCommands.declined() : e;
        }
    }
}

package dev.hasp.cli.context;

import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.sync.Revisions;
import dev.hasp.api.vault.VaultId;
import dev.hasp.cli.cache.VaultCache;
import dev.hasp.client.Organization;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.reference.ReadableVault;
import dev.hasp.client.reference.Secrets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks the server for whatever it has not just listed.
 *
 * @param listed from when this run opened the account
 */
record ServerVaults(UnlockedAccount account, Optional<Revisions> listed) implements AccountVaults {
    private static final int AT_ONCE = 8;

    @Override
    public List<Membership> memberships() {
        return listed.map(Revisions::memberships).orElseGet(account::memberships);
    }

    @Override
    public Organization organization(OrgId id) {
        return account.organization(id);
    }

    @Override
    public Secrets secrets() {
        return Secrets.of(account);
    }

    @Override
    public List<Supplier<Vault>> openAll(List<ReadableVault> vaults) {
        Map<VaultId, Revision> newest = newestOf(vaults);
        // What is said about the age of the local copy depends on the order in which it is read.
        if (vaults.size() < 2 || account.localCopy().isOffline()) {
            return vaults.stream()
                    .<Supplier<Vault>>map(vault -> () -> open(vault, newest.get(vault.id())))
                    .toList();
        }
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        try {
            var outage = new AtomicReference<HaspException>();
            List<CompletableFuture<Vault>> opening = vaults.stream()
                    .map(vault ->
                            CompletableFuture.supplyAsync(() -> open(vault, newest.get(vault.id()), outage), threads))
                    .toList();
            // All end first, so that no failure cuts off a question or the saving of a pin.
            opening.forEach(each -> each.exceptionally(failure -> null).join());
            return opening.stream()
                    .<Supplier<Vault>>map(each -> () -> VaultCache.await(each))
                    .toList();
        } finally {
            threads.shutdown();
        }
    }

    /** One call replaces one for each unchanged vault. A few vaults are asked for sooner at once. */
    private Map<VaultId, Revision> newestOf(List<ReadableVault> vaults) {
        try {
            return listed.or(() -> vaults.size() < AT_ONCE ? Optional.empty() : Optional.of(account.revisions()))
                    .map(Revisions::readableVaults)
                    .orElse(Map.of());
        } catch (HaspException e) {
            // Each vault's own call meets the same cause, and knows whether the local copy may stand in.
            return Map.of();
        }
    }

    private Vault open(ReadableVault vault, @Nullable Revision newest) {
        Organization org = vault.org();
        if (newest == null) {
            return vault.open(account);
        }
        return org == null ? account.privateVault(newest) : org.vaults().open(vault.id(), newest);
    }

    /** After an outage the remaining vaults fail at once, and do not each wait out their retries. */
    private Vault open(ReadableVault vault, @Nullable Revision newest, AtomicReference<HaspException> outage) {
        HaspException earlier = outage.get();
        if (earlier != null) {
            throw earlier;
        }
        try {
            return open(vault, newest);
        } catch (HaspException e) {
            if (VaultCache.isOutage(e) && !account.localCopy().isOffline()) {
                outage.set(e);
            }
            throw e;
        }
    }
}

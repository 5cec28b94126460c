package dev.hasp.cli.cache;

import dev.hasp.api.resource.Revision;
import dev.hasp.api.sync.Revisions;
import dev.hasp.api.vault.VaultId;
import dev.hasp.cli.cache.Freshness.Stamp;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.ItemQuery;
import dev.hasp.client.reference.ReadableVault;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/**
 * The vaults that one account has opened. A confirmation asks the server for revisions alone and holds for two seconds,
 * or until a live change. Only a vault that has changed is fetched again. The pins are the account's, so a server that
 * goes back is refused. It is thread-safe.
 */
public final class VaultCache implements AutoCloseable {
    private final UnlockedAccount account;
    private final Executor executor;
    private final Freshness freshness;
    private final LiveChanges live;
    private final ConfirmedValue<VaultListing> listing;
    private final Map<ReadableVault, ConfirmedValue<Vault>> opened = new ConcurrentHashMap<>();

    /**
     * @param executor runs every call to the server. No task waits for another, so it may have few threads
     * @param serveStale for how long after its last confirmation a value is served while the server does not answer
     */
    public VaultCache(UnlockedAccount account, Executor executor, Clock clock, Duration serveStale) {
        this.account = account;
        this.executor = executor;
        this.freshness = new Freshness(clock, serveStale);
        this.live = new LiveChanges(account, clock, this::followChange);
        this.listing = new ConfirmedValue<>(this::confirm, executor, freshness);
    }

    /** Waits for a result of this cache, and throws its failure as the SDK did. */
    public static <T> T await(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw causeOf(e) instanceof RuntimeException cause ? cause : e;
        }
    }

    /** A result's failure, without the wrapper that a future puts around it. */
    public static Throwable causeOf(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
    }

    /** Whether a failure means only that the server gave no verdict. */
    public static boolean isOutage(Throwable failure) {
        return Freshness.isOutage(failure);
    }

    /** Never blocks. Begin each read with this: it is what confirms all the opened vaults in one call. */
    public CompletableFuture<VaultListing> listing() {
        listing.renew();
        return listing.get();
    }

    /** Never blocks. What is written through the vault shows here at once. */
    public CompletableFuture<Vault> vault(ReadableVault vault) {
        return opened.computeIfAbsent(vault, key -> new ConfirmedValue<>(held -> load(key, held), executor, freshness))
                .get();
    }

    /** Every later read waits for a confirmation that began after this call. Use it after another client's write. */
    public void expire() {
        freshness.expire();
    }

    /** Whether the server has stopped answering, so that any answer is a stale one. */
    public boolean isStale() {
        return listing.isStale();
    }

    /** The same for one vault, whose fetch can fail while the server still answers a confirmation. */
    public boolean isStale(ReadableVault vault) {
        ConfirmedValue<Vault> value = opened.get(vault);
        return value != null && value.isStale();
    }

    /** All that are in memory, confirmed or not, for telling how much that is. */
    public List<Vault> held() {
        return opened.values().stream().flatMap(each -> each.peek().stream()).toList();
    }

    /** Lets go of the vaults, and leaves the account logged in. */
    @Override
    public void close() {
        live.close();
        opened.clear();
    }

    private void followChange() {
        expire();
        listing.renew();
    }

    private VaultListing confirm(Optional<VaultListing> before) {
        Stamp begun = freshness.now();
        Revisions revisions;
        VaultListing present;
        try {
            revisions = account.revisions();
            present = VaultListing.fetch(account, revisions.memberships(), before);
        } catch (RuntimeException e) {
            if (!isOutage(e)) {
                opened.clear();
            }
            throw e;
        }
        opened.keySet().retainAll(Set.copyOf(present.readable()));
        // A vault that is not among these stays unconfirmed, and meets its refusal itself.
        Map<VaultId, Revision> newest = revisions.readableVaults();
        opened.forEach((vault, value) -> {
            Revision listed = newest.get(vault.id());
            if (!value.confirmIf(held -> listed != null && held.isAt(listed), begun)) {
                value.renew();
            }
        });
        if (live.isDue()) {
            executor.execute(live::connect);
        }
        return present;
    }

    private Vault load(ReadableVault wanted, Optional<Vault> held) {
        held.ifPresent(Vault::sync);
        Vault vault = held.orElseGet(() -> wanted.open(account));
        // The first look-up builds the index, which no reader should wait for on its own thread.
        vault.snapshot().matching(ItemQuery.of(""));
        return vault;
    }
}

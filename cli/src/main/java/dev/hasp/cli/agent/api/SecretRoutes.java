package dev.hasp.cli.agent.api;

import dev.hasp.cli.agent.http.Request;
import dev.hasp.cli.agent.http.Response;
import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.agent.kv.KvFolders;
import dev.hasp.cli.agent.kv.KvWrite;
import dev.hasp.cli.agent.token.Tenant;
import dev.hasp.cli.agent.token.Tenants;
import dev.hasp.cli.agent.token.Workers;
import dev.hasp.cli.cache.VaultListing;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.ItemId;
import dev.hasp.client.item.ItemQuery;
import dev.hasp.client.reference.ReadableVault;
import java.security.SecureRandom;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** The routes below {@code secret/}. */
final class SecretRoutes {
    private static final Set<String> SECTIONS = Set.of("data", "metadata", "subkeys", "delete", "undelete", "destroy");
    private static final String MERGE_PATCH = "application/merge-patch+json";

    private final Tenants tenants;
    private final SecureRandom random;
    private final Executor listers = Workers.pool("list", 1, 2048);
    private final Executor writers = Workers.pool("write", 4, 2048);

    SecretRoutes(Tenants tenants, SecureRandom random) {
        this.tenants = tenants;
        this.random = random;
    }

    CompletableFuture<Response> answer(Call call, Tenant tenant, VaultListing listing, Staleness staleness) {
        SecretPath path = SecretPath.parse(call.path());
        String operation = call.method() + " " + path.section();
        var reads = new SecretReads(tenant, listing, path, call.request(), staleness);
        return switch (operation) {
            case "GET data", "GET metadata", "GET subkeys" -> reads.read();
            case "LIST metadata" -> reads.list(listers);
            case "POST destroy" ->
                throw KvException.unsupported("Hasp destroys nothing at once, since the vault's history keeps every"
                        + " version for a time. Delete the secret, and replace its value where it is used");
            default -> {
                if (SecretWrites.OPERATIONS.contains(operation)) {
                    yield write(call, operation, path, tenant, listing);
                }
                throw SECTIONS.contains(path.section()) && !call.method().equals("LIST")
                        ? KvException.unsupported("this path does not take this method")
                        : new KvException(
                                404,
                                "Invalid path for a versioned K/V secrets engine: read secret/data/VAULT/ITEM, and list"
                                        + " secret/metadata/VAULT");
            }
        };
    }

    private CompletableFuture<Response> write(
            Call call, String operation, SecretPath path, Tenant tenant, VaultListing listing) {
        Request request = call.request();
        if (call.method().equals("PATCH")
                && !request.header("Content-Type").orElse("").startsWith(MERGE_PATCH)) {
            throw new KvException(415, "PATCH requires Content-Type of " + MERGE_PATCH);
        } else if (!KvFolders.isPath(path.item())) {
            throw new KvException(400, "a path is VAULT/ITEM, with no empty part and no space around the item's name");
        }
        ReadableVault place = path.vaultIn(listing)
                .orElseThrow(() -> new KvException(
                        404,
                        "a path starts with a vault, and there is none of this name; `hasp vault create` makes one"));
        return tenant.cache()
                .vault(place)
                .thenApplyAsync(
                        vault -> {
                            checkAwaited(call);
                            Response response = new SecretWrites(place, vault, intent(tenant.account(), path))
                                    .apply(operation, WriteBody.parse(request.body()));
                            showToAll(vault);
                            return response;
                        },
                        writers);
    }

    private KvWrite intent(UnlockedAccount account, SecretPath path) {
        return new KvWrite(
                path.item(),
                ItemId.random(random),
                account.serverTime().truncatedTo(ChronoUnit.MILLIS),
                account.details().id().toString());
    }

    /** Whoever reads through this agent after the acknowledgement gets the new value, with any token. */
    private void showToAll(Vault written) {
        // This builds the index, which the next reader would do on the event loop.
        written.snapshot().matching(ItemQuery.of(""));
        for (Tenant other : tenants.all()) {
            if (other.cache().held().stream()
                    .anyMatch(held ->
                            held.id().equals(written.id()) && !held.revision().equals(written.revision()))) {
                other.cache().expire();
            }
        }
    }

    /** A write that began long after its caller gave up could undo the caller's next one. */
    private static void checkAwaited(Call call) {
        if (call.isOverdue()) {
            throw new KvException(503, "the write waited too long for its turn, and was not made");
        }
    }
}

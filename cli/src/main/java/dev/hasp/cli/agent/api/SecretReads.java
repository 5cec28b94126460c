package dev.hasp.cli.agent.api;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.cli.agent.http.Request;
import dev.hasp.cli.agent.http.Response;
import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.agent.kv.KvFolders;
import dev.hasp.cli.agent.kv.KvSecret;
import dev.hasp.cli.agent.kv.KvVersion;
import dev.hasp.cli.agent.token.Tenant;
import dev.hasp.cli.cache.VaultListing;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.reference.ReadableVault;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** One read, answered from the tenant's cache. */
record SecretReads(Tenant tenant, VaultListing listing, SecretPath path, Request request, Staleness staleness) {

    CompletableFuture<Response> read() {
        return items().thenApply(items -> {
            KvSecret secret = KvSecret.find(items, path.item())
                    .filter(found -> !path.item().isEmpty())
                    .orElseThrow(KvException::notFound);
            return path.section().equals("metadata")
                    ? Answers.data(200, SecretViews.Metadata.of(secret), staleness.warnings())
                    : version(secret);
        });
    }

    /** @param workers a list goes through all the items, which is too long for the event loop */
    CompletableFuture<Response> list(Executor workers) {
        return path.vault().isEmpty()
                ? completedFuture(keys(SecretPath.vaults(listing)))
                : items().thenApplyAsync(items -> keys(KvFolders.list(items, path.folder())), workers);
    }

    private CompletableFuture<ItemCollection> items() {
        ReadableVault place = path.vaultIn(listing).orElseThrow(KvException::notFound);
        return tenant.cache().vault(place).thenApply(vault -> {
            staleness.markIf(tenant.cache().isStale(place));
            return vault.snapshot();
        });
    }

    private Response keys(List<String> keys) {
        if (keys.isEmpty()) {
            throw KvException.notFound();
        }
        return Answers.data(200, new SecretViews.Keys(keys), staleness.warnings());
    }

    private Response version(KvSecret secret) {
        KvVersion version = secret.version(number("version")).orElseThrow(KvException::notFound);
        if (secret.isRemoved() && version.deleted() == null) {
            throw new KvException(400, "the current version is deleted; undelete it to read an earlier one");
        }
        Optional<ObjectNode> data = secret.data(version);
        var metadata = SecretViews.Version.of(secret, version);
        Object view = path.section().equals("data")
                ? new SecretViews.Data(data.orElse(null), metadata)
                : new SecretViews.Subkeys(
                        data.map(all -> SecretViews.Subkeys.of(all, number("depth")))
                                .orElse(null),
                        metadata);
        return Answers.data(data.isPresent() ? 200 : 404, view, staleness.warnings());
    }

    private int number(String parameter) {
        return request.parameter(parameter)
                .filter(text -> !text.isEmpty())
                .map(text -> WriteBody.number(parameter, text))
                .orElse(0);
    }
}

package dev.hasp.cli.agent.api;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.history.VaultVersion;
import dev.hasp.cli.agent.http.Response;
import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.agent.kv.KvSecret;
import dev.hasp.cli.agent.kv.KvWrite;
import dev.hasp.client.Vault;
import dev.hasp.client.VaultHistory;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.reference.ReadableVault;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** One write. It blocks until the server has it. */
record SecretWrites(ReadableVault place, Vault vault, KvWrite write) {
    static final Set<String> OPERATIONS = Set.of(
            "POST data",
            "PATCH data",
            "DELETE data",
            "POST delete",
            "POST undelete",
            "POST metadata",
            "PATCH metadata",
            "DELETE metadata");

    /** @param operation one of {@link #OPERATIONS} */
    Response apply(String operation, WriteBody body) {
        // What the cache holds may be two seconds old, and no refusal may rest on that.
        vault.sync();
        // A write that changes nothing never reaches the server, which would have refused it.
        if (!requireNonNull(place.org()).vaults().isWritable(place.id())) {
            throw KvException.permissionDenied("the machine may read this vault, and not write to it");
        }
        ItemCollection seen = vault.snapshot();
        return switch (operation) {
            case "POST data" -> version(items -> write.put(items, seen, body.data(), body.cas()));
            case "PATCH data" -> version(items -> write.patch(items, body.data(), body.cas()));
            case "DELETE data" -> delete(seen, Set.of(0));
            case "POST delete" -> delete(seen, body.versions());
            case "POST undelete" -> done(items -> write.undelete(items, body.versions(), this::asItWas));
            case "POST metadata" -> done(items -> write.configure(items, present -> body.settings(present, false)));
            case "PATCH metadata" ->
                done(items -> {
                    secretIn(items);
                    return write.configure(items, present -> body.settings(present, true));
                });
            case "DELETE metadata" -> done(items -> write.ifAsSeen(items, seen, write::remove));
            default -> throw new IllegalArgumentException(operation);
        };
    }

    private Response delete(ItemCollection seen, Set<Integer> versions) {
        return done(items -> write.ifAsSeen(
                items,
                seen,
                same -> write.delete(same, versions, vault.revision().number())));
    }

    private Response done(UnaryOperator<ItemCollection> change) {
        vault.update(change);
        return Answers.NO_CONTENT;
    }

    private Response version(UnaryOperator<ItemCollection> change) {
        KvSecret secret = secretIn(vault.update(change));
        List<String> warnings = secret.name().equals(write.name())
                ? List.of()
                : List.of("This path leads to the item \"" + secret.name() + "\", by its id or in another case.");
        return Answers.data(200, SecretViews.Version.of(secret, write.outcome(secret)), warnings);
    }

    private KvSecret secretIn(ItemCollection items) {
        return KvSecret.find(items, write.name()).orElseThrow(KvException::notFound);
    }

    private ItemCollection asItWas(long number) {
        VaultHistory history = requireNonNull(place.org()).vaults().history(place.id());
        return history.versions()
                .map(VaultVersion::number)
                .filter(kept -> kept <= number)
                .findFirst()
                .map(kept -> history.read(kept).content())
                .orElse(ItemCollection.EMPTY);
    }
}

package dev.hasp.cli.agent.kv;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.resource.Names;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One request's intent for a path. Each method gives the vault as the request would leave it, and is called again with the
 * fresh vault after a conflict, so a check-and-set is decided by the very version that the server replaces.
 *
 * @param id random. It marks the version that this write makes, and is the item's if it makes that too
 */
public record KvWrite(String name, ItemId id, Instant now, String author) {

    /**
     * Replaces the keys.
     *
     * @param seen the vault when the request began. A key that a person has set since is not one that it omits
     */
    public ItemCollection put(ItemCollection items, ItemCollection seen, ObjectNode data, OptionalInt cas) {
        KvSecret secret = secretIn(items);
        ObjectNode wanted = data.deepCopy();
        ObjectNode known = currentData(secretIn(seen)).orElseGet(KvJson::object);
        secret.version(0)
                .filter(current -> current.write() == null)
                .flatMap(secret::data)
                .ifPresent(byPerson -> byPerson.propertyStream()
                        .filter(key -> !key.getValue().equals(known.get(key.getKey())))
                        .forEach(key -> wanted.putIfAbsent(key.getKey(), key.getValue())));
        return write(items, secret, wanted, cas);
    }

    public ItemCollection patch(ItemCollection items, ObjectNode patch, OptionalInt cas) {
        KvSecret secret = secretIn(items);
        return isMade(secret)
                ? items
                : write(
                        items,
                        secret,
                        KvJson.mergePatch(currentData(secret).orElseThrow(KvException::notFound), patch),
                        cas);
    }

    /** The version that this write made, or else the current one, which it had no need to change. */
    public KvVersion outcome(KvSecret written) {
        return written.versions().stream()
                .filter(version -> id.value().equals(version.write()))
                .findFirst()
                .or(() -> written.version(0))
                .orElseThrow();
    }

    public ItemCollection configure(ItemCollection items, UnaryOperator<KvSettings> change) {
        KvSecret secret = secretIn(items);
        KvSettings settings = change.apply(secret.settings());
        if (settings.equals(secret.settings()) && KvSecret.find(items, name).isPresent()) {
            return items;
        }
        var record = new KvRecord(
                secret.name(), now, secret.versions(), settings, secret.record().removal());
        return store(record, secret.item(), items);
    }

    /**
     * Hides these versions. With the current one, the item leaves the vault, as when a person removes it.
     *
     * @param numbers 0 stands for the current one
     * @param vaultVersion the number of the vault's version that {@code items} is
     */
    public ItemCollection delete(ItemCollection items, Set<Integer> numbers, long vaultVersion) {
        KvSecret secret = secretIn(items);
        Item item = secret.item().orElse(null);
        if (item == null || !(numbers.contains(0) || numbers.contains(secret.currentVersion()))) {
            return mark(items, secret, numbers, now);
        }
        List<KvVersion> versions = marked(secret.versions(), numbers, now);
        var removal = new KvRecord.Removal(item.id().value(), vaultVersion);
        // An item that was named by its id may share its name, or have one that is no path.
        String path = Names.canonical(name).equals(Names.canonical(item.name()))
                ? item.name()
                : item.id().value();
        return new KvRecord(
                        path, now, marked(versions, Set.of(secret.currentVersion()), now), secret.settings(), removal)
                .storeWithoutItem(items.without(item.id()));
    }

    /** @param history gives the vault as it was at a number, or as near before it as the server has kept */
    public ItemCollection undelete(ItemCollection items, Set<Integer> numbers, LongFunction<ItemCollection> history) {
        KvSecret secret = secretIn(items);
        if (numbers.stream().map(secret::version).anyMatch(Optional::isEmpty)) {
            throw notKept();
        }
        KvRecord.Removal removal = secret.record().removal();
        if (removal == null || !numbers.contains(secret.currentVersion())) {
            return mark(items, secret, numbers, null);
        }
        KvVersion deleted = secret.version(0).orElseThrow();
        var itemId = new ItemId(removal.item());
        if (items.find(itemId).isPresent()) {
            throw new KvException(409, "the item was restored already, and has another name now");
        }
        Item item = history.apply(removal.vaultVersion())
                .find(itemId)
                .filter(old -> old.updated().equals(deleted.created()))
                .orElseThrow(KvWrite::notKept)
                .rewritten(now, author)
                .withStateNumber(deleted.number());
        List<KvVersion> versions = new ArrayList<>(marked(secret.versions(), numbers, null));
        versions.set(
                versions.size() - 1, new KvVersion(deleted.number(), item.updated(), author, deleted.write(), null));
        return new KvRecord(secret.name(), now, versions, secret.settings(), null).storeWith(item, items);
    }

    /** Takes out the item and all that is recorded about it. */
    public ItemCollection remove(ItemCollection items) {
        KvSecret secret = secretIn(items);
        return KvRecord.erase(
                secret.item().map(item -> items.without(item.id())).orElse(items), secret.name());
    }

    /**
     * Holds a deletion to the item that the request found. One that has taken its place came after the deletion, whose answer
     * may have been lost, and stays. So does one that a person has edited or that was brought back, and the caller is told.
     *
     * @param seen the vault when the request began
     */
    public ItemCollection ifAsSeen(ItemCollection items, ItemCollection seen, UnaryOperator<ItemCollection> deletion) {
        KvSecret present = secretIn(items);
        KvSecret found = secretIn(seen);
        if (present.item().isPresent()) {
            if (!present.item().map(Item::id).equals(found.item().map(Item::id))) {
                return items;
            }
            KvVersion current = present.version(0).orElseThrow();
            KvVersion known = found.version(0).orElseThrow();
            boolean isAnotherAgents =
                    current.write() != null && !current.write().equals(known.write());
            if (!current.created().equals(known.created()) && !isAnotherAgents) {
                throw new KvException(409, "the item was edited or restored during this deletion, so it stays");
            }
        }
        return deletion.apply(items);
    }

    private ItemCollection write(ItemCollection items, KvSecret secret, ObjectNode data, OptionalInt cas) {
        if (isMade(secret)) {
            return items;
        } else if (cas.isEmpty() && secret.settings().casRequired()) {
            throw new KvException(400, "check-and-set parameter required for this call");
        } else if (cas.orElse(secret.currentVersion()) != secret.currentVersion()) {
            throw new KvException(400, "check-and-set parameter did not match the current version");
        }
        Item before = secret.item().orElse(null);
        ItemDraft draft = before == null ? ItemDraft.of(name) : before.toDraft();
        draft = draft.withFields(FieldKeys.fields(draft.fields(), data));
        Item after = before == null ? Item.create(id, draft, now, author) : before.edit(draft, now, author);
        if (after.equals(before)) {
            return items;
        }
        List<KvVersion> former = secret.versions();
        List<KvVersion> versions =
                new ArrayList<>(former.subList(former.size() - after.history().size(), former.size()));
        int number = secret.currentVersion() + 1;
        versions.add(new KvVersion(number, after.updated(), author, id.value(), null));
        return new KvRecord(after.name(), now, versions, secret.settings(), null)
                .storeWith(after.withStateNumber(number), items);
    }

    /** Then only the server's answer was lost, and writing again could undo a later change. */
    private boolean isMade(KvSecret secret) {
        return secret.versions().stream().anyMatch(version -> id.value().equals(version.write()));
    }

    private ItemCollection mark(
            ItemCollection items, KvSecret secret, Set<Integer> numbers, @Nullable Instant deleted) {
        List<KvVersion> versions = marked(secret.versions(), numbers, deleted);
        var record = new KvRecord(
                secret.name(), now, versions, secret.settings(), secret.record().removal());
        return versions.equals(secret.versions()) ? items : store(record, secret.item(), items);
    }

    private static List<KvVersion> marked(List<KvVersion> versions, Set<Integer> numbers, @Nullable Instant deleted) {
        return versions.stream()
                .map(version -> numbers.contains(version.number()) && (deleted == null || version.deleted() == null)
                        ? version.withDeleted(deleted)
                        : version)
                .toList();
    }

    private static ItemCollection store(KvRecord record, Optional<Item> item, ItemCollection items) {
        return item.map(present -> record.storeWith(present, items)).orElseGet(() -> record.storeWithoutItem(items));
    }

    private static Optional<ObjectNode> currentData(KvSecret secret) {
        return secret.version(0).flatMap(secret::data);
    }

    private KvSecret secretIn(ItemCollection items) {
        return KvSecret.find(items, name).orElseGet(() -> KvSecret.unwritten(name));
    }

    private static KvException notKept() {
        return new KvException(400, "that version is not kept with the secret; `hasp vault history` may still list it");
    }
}

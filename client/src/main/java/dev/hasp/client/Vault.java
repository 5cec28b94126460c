package dev.hasp.client;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.importer.Importer;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import dev.hasp.client.merge.ThreeWayMerge;
import dev.hasp.client.org.Actor;
import dev.hasp.client.sync.VaultCipher;
import dev.hasp.client.sync.VaultSync;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A vault's items. Reads show the last synced version and cost no call. A change is on the server when its method
 * returns; one that throws leaves the items as the server last confirmed them. It is thread-safe.
 *
 * <p>If another device wrote first, the two are merged: an edit beats a deletion, and of two edits to one item the
 * later write wins and the other stays in the item's history.
 */
public final class Vault {
    private final VaultId id;
    private final String name;
    private final Actor actor;
    private final VaultSync sync;

    Vault(VaultId id, String name, Actor actor, VaultCipher cipher) {
        this.id = id;
        this.name = name;
        this.actor = actor;
        this.sync = new VaultSync(id, actor.channel(), cipher, actor.random());
    }

    public VaultId id() {
        return id;
    }

    public String name() {
        return name;
    }

    public List<Item> items() {
        return synced().items();
    }

    public Optional<Item> find(ItemId item) {
        return synced().find(item);
    }

    /** The items with exactly this name. Names need not be unique. */
    public List<Item> named(String itemName) {
        return items().stream().filter(item -> item.name().equals(itemName)).toList();
    }

    /** Fetches what other devices wrote, and returns whether there was anything. */
    public boolean sync() {
        return sync.fetch();
    }

    /** After a {@link dev.hasp.client.error.NoAnswerException}, {@link #sync} shows whether the item arrived. */
    public Item add(ItemDraft draft) {
        Item item = create(draft);
        return sync.write(items -> items.with(item), ThreeWayMerge::merge)
                .find(item.id())
                .orElse(item);
    }

    /** Calls {@code change} once, with the item as it was last synced, and returns the item as it was stored. */
    public Item edit(ItemId item, UnaryOperator<ItemDraft> change) {
        String author = author();
        ItemCollection written = sync.write(
                items -> {
                    Item before = require(items, item);
                    return items.with(before.edit(change.apply(before.toDraft()), now(), author));
                },
                ThreeWayMerge::merge);
        return require(written, item);
    }

    /** Returns false if the item stays, because another device edited it since the last sync. */
    public boolean remove(ItemId item) {
        return sync.write(items -> items.without(require(items, item).id()), ThreeWayMerge::merge)
                .find(item)
                .isEmpty();
    }

    /**
     * Adds the item to {@code target}, with its id and history, then removes it here. After any failure it is in one
     * vault or both, and the same call finishes the move.
     *
     * @return false if it also stays here, because another device edited it meanwhile
     */
    public boolean move(ItemId item, Vault target) {
        if (target.id.equals(id)) {
            throw new IllegalArgumentException("The item is already in that vault");
        }
        sync();
        target.sync();
        if (find(item).isEmpty() && target.find(item).isPresent()) {
            return true;
        }
        ItemCollection moving = ItemCollection.EMPTY.with(require(synced(), item));
        sync.checkWritable();
        target.sync.write(items -> ThreeWayMerge.merge(ItemCollection.EMPTY, moving, items), ThreeWayMerge::merge);
        // Only the state that was copied may go: another thread can have synced an edit into this object since.
        return sync.write(items -> ThreeWayMerge.merge(moving, ItemCollection.EMPTY, items), ThreeWayMerge::merge)
                .find(item)
                .isEmpty();
    }

    /** Adds, in one write, the drafts that the vault does not hold yet. It is safe to repeat after any failure. */
    public ImportResult importItems(List<ItemDraft> drafts) {
        Set<ItemId> created = new HashSet<>();
        UnaryOperator<ItemCollection> addMissing = items -> {
            List<Item> missing =
                    Importer.newDrafts(drafts, items).stream().map(this::create).toList();
            missing.forEach(item -> created.add(item.id()));
            return items.withAll(missing);
        };
        sync();
        // A merge goes by id, so it would keep both copies when another device imports the same file.
        ItemCollection written = sync.write(addMissing, (base, local, remote) -> addMissing.apply(remote));
        int added = (int)
                created.stream().filter(item -> written.find(item).isPresent()).count();
        return new ImportResult(added, drafts.size() - added);
    }

    private ItemCollection synced() {
        requireNonNull(actor.me());
        return sync.items();
    }

    private Item create(ItemDraft draft) {
        return Item.create(ItemId.random(actor.random()), draft, now(), author());
    }

    private Instant now() {
        return actor.now();
    }

    private String author() {
        return actor.me().id().toString();
    }

    private static Item require(ItemCollection items, ItemId item) {
        return items.find(item)
                .orElseThrow(() -> new RefusedException(ErrorCode.NOT_FOUND, "The vault has no such item"));
    }
}

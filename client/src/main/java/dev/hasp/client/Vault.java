package dev.hasp.client;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VaultMode;
import dev.hasp.client.attachment.ReferencedFiles;
import dev.hasp.client.attachment.VaultFiles;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.importer.Importer;
import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import dev.hasp.client.item.ItemQuery;
import dev.hasp.client.merge.DuplicateCheck;
import dev.hasp.client.merge.MovedItem;
import dev.hasp.client.merge.PutIntent;
import dev.hasp.client.merge.ThreeWayMerge;
import dev.hasp.client.merge.WriteCheck;
import dev.hasp.client.org.ActingAccount;
import dev.hasp.client.sync.VaultCipher;
import dev.hasp.client.sync.VaultSync;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A vault's items. Reads show the last synced version and cost no call. A change is on the server when its method
 * returns; one that throws leaves the items as the server last confirmed them. It is thread-safe.
 *
 * <p>If another device wrote first, the change is applied again to what that device left, so changes to different
 * fields all stand. Of two changes to one field the later stands, and the other stays in the item's history. An edit
 * beats a deletion.
 */
public final class Vault {
    private final VaultId id;
    private final String name;
    private final boolean shared;
    private final ActingAccount actor;
    private final VaultSync sync;
    private final VaultFiles files;
    private final ReferencedFiles referencedFiles;

    Vault(VaultId id, String name, ActingAccount actor, VaultCipher cipher) {
        this.id = id;
        this.name = name;
        this.shared = cipher.org() != null;
        this.actor = actor;
        this.sync = new VaultSync(id, actor, cipher);
        this.files = new VaultFiles(id, actor.channel(), actor.random());
        this.referencedFiles = new ReferencedFiles(sync, files);
    }

    private Vault(Vault same, WriteCheck check) {
        this.id = same.id;
        this.name = same.name;
        this.shared = same.shared;
        this.actor = same.actor;
        this.sync = same.sync;
        this.files = same.files;
        this.referencedFiles = new ReferencedFiles(sync, files, check);
    }

    /**
     * This vault, with the same synced version. An add, edit or put through it, or a copy or move into it, throws
     * {@link dev.hasp.client.error.DuplicateItemException} in place of giving an item the name and username of another,
     * also of one that another device has just written.
     */
    public Vault refusingDuplicates() {
        return new Vault(this, new DuplicateCheck());
    }

    public VaultId id() {
        return id;
    }

    public String name() {
        return name;
    }

    /** Whether it is an organization's. */
    public boolean isShared() {
        return shared;
    }

    public List<Item> items() {
        return synced().items();
    }

    /** The last synced version as a whole, which no later sync or write changes. */
    public ItemCollection snapshot() {
        return synced();
    }

    /** Of the last synced version. */
    public Revision revision() {
        return sync.revision();
    }

    public Optional<Item> find(ItemId item) {
        return synced().find(item);
    }

    /**
     * The item that a name or an id picks, by the rule of {@link ItemQuery}.
     *
     * @throws dev.hasp.client.error.AmbiguousNameException if several match
     */
    public Optional<Item> item(String nameOrId) {
        return ItemQuery.of(nameOrId).find(items());
    }

    /** The items with exactly this name. Names need not be unique. */
    public List<Item> named(String itemName) {
        return items().stream().filter(item -> item.name().equals(itemName)).toList();
    }

    /** As this device has pinned it. */
    public VaultMode mode() {
        return sync.mode();
    }

    /**
     * Syncs, and signs a version in this mode. To make a vault strict is to vouch for what {@link #items} shows.
     *
     * @return false if it was in that mode already
     * @throws RefusedException with {@code STALE_REVISION} if it is to be strict and has changed since the last sync. Look
     *     through the new items before you call it again
     */
    public boolean setMode(VaultMode mode) {
        return sync.changeMode(mode);
    }

    /**
     * For after a {@link dev.hasp.client.error.RollbackException}: takes the server's older version and sends this
     * object's newer items again. {@link Rollbacks#accept} does so for everything, from the local copy.
     *
     * @return the items that the server lacked
     * @throws RefusedException if it lacks some, and the account may not write to the vault
     */
    public List<Item> acceptRollback() {
        Consumer<List<Item>> refuse = lacked -> {
            if (!lacked.isEmpty()) {
                throw new RefusedException(
                        ErrorCode.FORBIDDEN, "The server lacks items of this vault, and you may not write to it");
            }
        };
        return sync.acceptRollback(false, refuse).orElse(List.of());
    }

    /** Fetches what other devices wrote, and returns whether there was anything. */
    public boolean sync() {
        return sync.fetch();
    }

    /** Whether a sync would find nothing, given the revision that the server lists. A later pin counts, whoever moved it. */
    public boolean isAt(Revision newest) {
        return sync.isAt(newest);
    }

    /** Makes no call if this or the local copy has the revision that the server has just listed. */
    void sync(@Nullable Revision listed) {
        sync.fetch(listed);
    }

    /** After a {@link dev.hasp.client.error.NoAnswerException}, {@link #sync} shows whether the item arrived. */
    public Item add(ItemDraft draft) {
        Item item = create(draft);
        return referencedFiles.write(items -> items.with(item)).find(item.id()).orElse(item);
    }

    /**
     * Calls {@code change} once, with the item as it was last synced, and returns the item as it was stored. Only the
     * name, tags and fields that it changes are written, and those that it sets with {@link ItemDraft#withField}.
     */
    public Item edit(ItemId item, UnaryOperator<ItemDraft> change) {
        String author = author();
        List<Field> setAgain = new ArrayList<>();
        ItemCollection written = referencedFiles.write(items -> {
            Item before = require(items, item);
            ItemDraft wanted = change.apply(before.toDraft());
            setAgain.addAll(setToTheirOwnValue(before, wanted));
            return items.with(before.edit(wanted, now(), author));
        });
        Item stored = require(written, item);
        setAgain.removeAll(stored.fields());
        return setAgain.isEmpty()
                ? stored
                : edit(item, draft -> {
                    ItemDraft changed = draft;
                    for (Field field : setAgain) {
                        changed = changed.withField(field);
                    }
                    return changed;
                });
    }

    /**
     * Changes the item that {@code query} finds, or creates it from {@link ItemQuery#toDraft}. However many devices do
     * this at once, there is one item with all their changes. {@code change} is called again after each conflict, with
     * the item as it is then.
     *
     * @throws dev.hasp.client.error.AmbiguousNameException if several items match
     */
    public PutResult put(ItemQuery query, UnaryOperator<ItemDraft> change) {
        var put = new PutIntent(query, change, ItemId.random(actor.random()), now(), author());
        var item = new AtomicReference<Item>();
        WriteCheck check = referencedFiles.check();
        sync.write(
                items -> check.passed(items, items.with(item.updateAndGet(none -> put.itemFor(items)))),
                (base, local, remote) -> check.passed(
                        remote, remote.with(item.updateAndGet(sent -> put.itemAfter(sent, base, remote)))));
        Item stored = requireNonNull(item.get());
        return new PutResult(stored, stored.id().equals(put.newId()));
    }

    /**
     * Writes what {@code change} makes of the last synced version, and returns that. After a conflict it is called again with
     * the newer version, which may hold this very change if an answer was lost. Files follow the items that name them.
     */
    public ItemCollection update(UnaryOperator<ItemCollection> change) {
        return referencedFiles.update(change);
    }

    /** Also deletes its attachments. Returns false if the item stays, because another device changed it since the last sync. */
    public boolean remove(ItemId item) {
        return removeUnlessChanged(require(synced(), item));
    }

    /**
     * Encrypts {@code content} under a new key, uploads it and adds it to the item. The server sees the size, and in a
     * compatible vault also the name and the type.
     *
     * @param type a media type, or empty
     * @throws IOException if {@code content} does; it is read to its end and not closed
     */
    public Attachment attach(ItemId item, String fileName, String type, InputStream content) throws IOException {
        Item before = require(synced(), item);
        sync.checkWritable();
        Attachment added = files.upload(fileName, type, content, referencedFiles.newestMode());
        referencedFiles.write(before.attachments(), items -> {
            Item now = items.find(item).orElse(before);
            return items.with(now.withAttachments(
                    Stream.concat(now.attachments().stream(), Stream.of(added)).toList()));
        });
        return added;
    }

    /**
     * Writes the file to {@code target}, which gets no byte until the whole file has been verified. If the file is
     * missing, this syncs, and restores it if an item still names it.
     *
     * @throws IOException if {@code target} does; it is not closed
     */
    public void download(Attachment attachment, OutputStream target) throws IOException {
        try {
            files.download(attachment, target);
        } catch (RefusedException e) {
            referencedFiles.recover(attachment, e);
            files.download(attachment, target);
        }
    }

    /** Takes the attachment out of the item, then deletes the file. It is safe to repeat after any failure. */
    public void detach(ItemId item, Attachment attachment) {
        UnaryOperator<ItemCollection> without = items -> items.find(item)
                .map(found -> items.with(found.withAttachments(found.attachments().stream()
                        .filter(other -> !other.id().equals(attachment.id()))
                        .toList())))
                .orElse(items);
        sync();
        // A merge would bring back an item that another device has removed.
        sync.write(without, (base, local, remote) -> without.apply(remote));
        referencedFiles.deleteUnnamed(List.of(attachment));
    }

    /**
     * Adds the item to {@code target}, with its id and attachments, then removes it here. Its history stays behind, in
     * this vault's earlier versions. After any failure it is in one vault or both, and the same call finishes the move.
     *
     * @return false if it also stays here, because another device edited it meanwhile
     */
    public boolean move(ItemId item, Vault target) {
        return move(item, target, false);
    }

    /** Like {@link #move}, and the readers of {@code target} also get the item's former passwords. */
    public boolean moveWithHistory(ItemId item, Vault target) {
        return move(item, target, true);
    }

    private boolean move(ItemId item, Vault target, boolean withHistory) {
        if (target.id.equals(id)) {
            throw new IllegalArgumentException("The item is already in that vault");
        }
        sync();
        target.sync();
        if (find(item).isEmpty() && target.find(item).isPresent()) {
            return true;
        }
        Item original = require(synced(), item);
        sync.checkWritable();
        var moved =
                new MovedItem(referencedFiles.copyTo(target.referencedFiles, original), withHistory, now(), author());
        target.referencedFiles.write(moved::applyTo);
        return removeUnlessChanged(original);
    }

    /** Adds a new item to {@code target}, which may be this vault, with copies of the attachments and no history. */
    public Item copy(ItemId item, Vault target, String newName) {
        Item original = require(synced(), item);
        Item named = target.create(original.toDraft().withName(newName));
        Item copy = referencedFiles.copyTo(target.referencedFiles, named.withAttachments(original.attachments()));
        return target.referencedFiles
                .write(items -> items.with(copy))
                .find(copy.id())
                .orElse(copy);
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

    /** Only the state that was seen may go: another thread can have synced an edit into this object since. */
    private boolean removeUnlessChanged(Item seen) {
        ItemCollection base = ItemCollection.EMPTY.with(seen);
        referencedFiles.write(items -> ThreeWayMerge.merge(base, ItemCollection.EMPTY, items));
        referencedFiles.deleteUnnamed(seen.attachments());
        return find(seen.id()).isEmpty();
    }

    /** A merge sees no change in these values, though they are one if another device has set the fields since. */
    private static List<Field> setToTheirOwnValue(Item before, ItemDraft wanted) {
        return wanted.fields().stream()
                .filter(field -> wanted.assigned().contains(field.name()))
                .filter(field -> before.fields().stream()
                        .anyMatch(old ->
                                old.name().equals(field.name()) && old.value().equals(field.value())))
                .toList();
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

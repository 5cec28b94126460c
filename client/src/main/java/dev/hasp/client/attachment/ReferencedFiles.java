package dev.hasp.client.attachment;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.vault.VaultMode;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.merge.ThreeWayMerge;
import dev.hasp.client.merge.WriteCheck;
import dev.hasp.client.sync.VaultSync;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps the files that a vault's items name, when one device removes an item and another's edit brings it back. The
 * first deletes and then reads the vault, and the second writes the vault and then restores, so whichever is later
 * sees to the file.
 *
 * <p>Accepted risk: if the two overlap and that later one stops between its steps, the file stays hidden until a
 * writer reads it, which must be before it is purged.
 */
public record ReferencedFiles(VaultSync sync, VaultFiles files, WriteCheck check) {
    public ReferencedFiles(VaultSync sync, VaultFiles files) {
        this(sync, files, WriteCheck.NONE);
    }

    public ItemCollection write(UnaryOperator<ItemCollection> change) {
        return write(List.of(), change);
    }

    /**
     * A write that merges. What it brings back is restored before it too, in case this device gets no further.
     *
     * @param earlier files that {@code change} may itself bring back, from a version before the synced one
     */
    public ItemCollection write(List<Attachment> earlier, UnaryOperator<ItemCollection> change) {
        Set<Attachment> broughtBack = new HashSet<>();
        ItemCollection written = sync.write(
                synced -> {
                    ItemCollection changed = check.passed(synced, change.apply(synced));
                    restoreMissing(named(changed).filter(earlier::contains), synced, broughtBack);
                    return changed;
                },
                (base, local, remote) -> {
                    ItemCollection merged = check.passed(remote, ThreeWayMerge.merge(base, local, remote));
                    restoreMissing(named(merged), remote, broughtBack);
                    return merged;
                });
        restoreNamed(List.copyOf(broughtBack));
        return written;
    }

    /** A write that merges nothing: after a conflict, {@code change} is given what the other device left. */
    public ItemCollection update(UnaryOperator<ItemCollection> change) {
        Set<Attachment> broughtBack = new HashSet<>();
        Set<Attachment> before = new HashSet<>();
        UnaryOperator<ItemCollection> withFiles = items -> {
            ItemCollection changed = change.apply(items);
            restoreMissing(named(changed), items, broughtBack);
            named(items).forEach(before::add);
            return changed;
        };
        ItemCollection written = sync.write(withFiles, (base, local, remote) -> withFiles.apply(remote));
        restoreNamed(List.copyOf(broughtBack));
        deleteUnnamed(List.copyOf(before));
        return written;
    }

    /** For an upload. Another device may have made the vault strict since the last sync, and a name cannot be taken back. */
    public VaultMode newestMode() {
        if (sync.mode() == VaultMode.COMPATIBLE) {
            sync.fetch();
        }
        return sync.mode();
    }

    /** For after the vault is written, so that a failure leaves a file that no item names. */
    public void deleteUnnamed(List<Attachment> candidates) {
        Set<String> used = ids(sync.items());
        List<Attachment> unnamed =
                candidates.stream().filter(file -> !used.contains(file.id())).toList();
        if (!unnamed.isEmpty()) {
            unnamed.forEach(files::delete);
            sync.fetch();
            restoreNamed(unnamed);
        }
    }

    /**
     * Returns once a file that could not be read is worth another try. Only the newest version counts, or a device
     * that is behind would undo a deletion that was meant.
     */
    public void recover(Attachment file, RefusedException failure) {
        if (!failure.is(ErrorCode.NOT_FOUND)) {
            throw failure;
        }
        sync.fetch();
        if (!ids(sync.items()).contains(file.id()) || !restoreForReading(file)) {
            throw failure;
        }
    }

    /**
     * Copies the item's files to the vault that it is about to be written to, and returns it with those. An earlier
     * attempt at a move may have made some already, which must be there before the originals go.
     */
    public Item copyTo(ReferencedFiles target, Item item) {
        // A write that is bound to be refused would leave the copies behind.
        target.sync.checkWritable();
        ItemCollection stored = target.sync.items();
        target.check.passed(stored, stored.with(item));
        List<Attachment> there = stored.find(item.id()).map(Item::attachments).orElse(List.of());
        return item.withAttachments(item.attachments().stream()
                .map(attachment -> there.stream()
                        .filter(attachment::isSameFileAs)
                        .filter(target.files::restore)
                        .findFirst()
                        .orElseGet(() -> copy(attachment, target)))
                .toList());
    }

    private Attachment copy(Attachment attachment, ReferencedFiles target) {
        try {
            return files.copy(attachment, target.files, target.sync.mode());
        } catch (RefusedException e) {
            recover(attachment, e);
            return files.copy(attachment, target.files, target.sync.mode());
        }
    }

    private boolean restoreForReading(Attachment file) {
        try {
            return files.restore(file);
        } catch (RefusedException e) {
            throw e.is(ErrorCode.FORBIDDEN)
                    ? new RefusedException(
                            ErrorCode.NOT_FOUND,
                            "The attachment's file was deleted. Until it is purged, someone who may write to the"
                                    + " vault brings it back by downloading it")
                    : e;
        }
    }

    private void restoreMissing(Stream<Attachment> wanted, ItemCollection stored, Set<Attachment> restored) {
        Set<String> kept = ids(stored);
        wanted.filter(file -> !kept.contains(file.id())).filter(restored::add).forEach(files::restore);
    }

    private void restoreNamed(List<Attachment> candidates) {
        Set<String> used = ids(sync.items());
        candidates.stream().filter(file -> used.contains(file.id())).forEach(files::restore);
    }

    private static Set<String> ids(ItemCollection items) {
        return named(items).map(Attachment::id).collect(Collectors.toSet());
    }

    private static Stream<Attachment> named(ItemCollection items) {
        return items.items().stream().flatMap(item -> item.attachments().stream());
    }
}

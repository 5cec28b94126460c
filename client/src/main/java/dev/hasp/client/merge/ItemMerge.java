package dev.hasp.client.merge;

import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Extras;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges an item that both sides hold. */
final class ItemMerge {
    private static final Comparator<HistoryEntry> LAST_REPLACED_FIRST =
            Comparator.comparing(HistoryEntry::created).reversed();

    private ItemMerge() {}

    /** Attachments merge apart from the rest, since the history keeps none: the loser of an edit would lose its keys. */
    static Item merge(@Nullable Item base, Item local, Item remote) {
        if (local.equals(base)) {
            return remote;
        }
        List<Attachment> none = List.of();
        return content(
                        base == null ? null : base.withAttachments(none),
                        local.withAttachments(none),
                        remote.withAttachments(none))
                .withAttachments(attachments(
                        base == null ? none : base.attachments(), local.attachments(), remote.attachments()));
    }

    /** The remote ones that were not removed here, then those that were added here. */
    private static List<Attachment> attachments(
            List<Attachment> base, List<Attachment> local, List<Attachment> remote) {
        return Stream.concat(
                        remote.stream().filter(theirs -> has(local, theirs) || !has(base, theirs)),
                        local.stream().filter(ours -> !has(remote, ours) && !has(base, ours)))
                .toList();
    }

    private static boolean has(List<Attachment> attachments, Attachment wanted) {
        return attachments.stream().anyMatch(attachment -> attachment.id().equals(wanted.id()));
    }

    private static Item content(@Nullable Item base, Item local, Item remote) {
        if (local.equals(base)) {
            return remote;
        }
        if (remote.equals(base)) {
            return local;
        }
        if (ItemStateId.of(local).hasReached(remote)) {
            return remote;
        }
        ItemDraft merged = DraftMerge.merge(
                base == null ? commonPast(local, remote) : base.toDraft(), local.toDraft(), remote.toDraft());
        if (base != null && merged.equals(remote.toDraft())) {
            return remote;
        }
        Item winner = merged.withoutExtras().equals(local.toDraft().withoutExtras())
                ? local
                : combined(base == null, merged, local, remote);
        List<HistoryEntry> history =
                base != null && onlyTouched(base, remote) ? winner.history() : join(winner, remote);
        Extras extras = Extras.merge(base == null ? Extras.NONE : base.extras(), local.extras(), remote.extras());
        return new Item(
                local.id(),
                winner.name(),
                winner.fields(),
                winner.tags(),
                winner.updated(),
                winner.updatedBy(),
                history,
                List.of(),
                extras);
    }

    /**
     * A state that neither side had, and later than both.
     *
     * @param wasStored whether the local state ever stood in a vault. One that did not would only push others out of
     *     the history, once for each conflict
     */
    private static Item combined(boolean wasStored, ItemDraft merged, Item local, Item remote) {
        Item edited = local.edit(merged, remote.updated().plusMillis(1), local.updatedBy());
        return wasStored ? edited : edited.withHistory(local.history());
    }

    /**
     * The last state that both have had. A move or a restoration gives a state a new time, so equal content does where
     * the times differ. With none, each side counts as having added all that it has.
     */
    private static ItemDraft commonPast(Item local, Item remote) {
        List<ItemDraft> theirs =
                ItemStateId.allOf(remote).map(ItemStateId::content).toList();
        return ItemStateId.allOf(local)
                .filter(edit -> edit.hasReached(remote))
                .findFirst()
                .or(() -> ItemStateId.allOf(local)
                        .filter(edit -> theirs.contains(edit.content()))
                        .findFirst())
                .map(ItemStateId::content)
                .orElse(ItemDraft.of(""));
    }

    /** A Padloc app that adds an icon or an audit result leaves no edit to lose. */
    private static boolean onlyTouched(Item base, Item remote) {
        return base.toDraft().equals(remote.toDraft()) && base.history().equals(remote.history());
    }

    private static List<HistoryEntry> join(Item winner, Item loser) {
        Map<ItemStateId, HistoryEntry> entries = new LinkedHashMap<>();
        // A state that both have left was replaced when the stored side did so, which keeps the history in its order.
        Stream.concat(loser.history().stream(), winner.history().stream())
                .forEach(entry -> entries.putIfAbsent(ItemStateId.of(entry), entry));
        HistoryEntry recorded = entries.remove(ItemStateId.of(loser));

        // The losing edit takes its place before the cap applies. Dated after all else, it also ages out last.
        Instant latest = Stream.concat(
                        Stream.of(winner.updated(), loser.updated()),
                        entries.values().stream().map(HistoryEntry::created))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        HistoryEntry losing = recorded != null ? recorded : HistoryEntry.of(loser, latest);
        Stream<HistoryEntry> others = entries.values().stream()
                .sorted(LAST_REPLACED_FIRST.thenComparing(HistoryEntry::updated, Comparator.reverseOrder()))
                .limit(Item.HISTORY_LIMIT - 1);
        return Stream.concat(Stream.of(losing), others)
                .sorted(LAST_REPLACED_FIRST)
                .toList();
    }
}

package dev.hasp.client.item;

import dev.hasp.api.resource.Names;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One entry of a vault. Times are kept to the millisecond, as they are stored.
 *
 * @param updatedBy the id of the account that wrote this state
 * @param history former states, the last replaced first
 */
public record Item(
        ItemId id,
        String name,
        List<Field> fields,
        List<String> tags,
        Instant updated,
        String updatedBy,
        List<HistoryEntry> history,
        List<Attachment> attachments,
        Extras extras) {
    /** How many former states an edit or a merge keeps. */
    public static final int HISTORY_LIMIT = 10;

    public Item {
        Objects.requireNonNull(id, "id");
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(updatedBy, "updatedBy");
        fields = List.copyOf(fields);
        tags = List.copyOf(tags);
        updated = updated.truncatedTo(ChronoUnit.MILLIS);
        history = List.copyOf(history);
        attachments = List.copyOf(attachments);
    }

    public static Item create(ItemId id, ItemDraft draft, Instant now, String author) {
        return new Item(id, draft.name(), draft.fields(), draft.tags(), now, author, List.of(), List.of(), Extras.NONE);
    }

    /** Replaces name, fields and tags, and puts the former state first in the history. No change, no edit. */
    public Item edit(ItemDraft draft, Instant now, String author) {
        if (draft.withoutExtras().equals(toDraft().withoutExtras())) {
            return this;
        }
        Instant time = nextTime(now);
        List<HistoryEntry> newHistory = Stream.concat(Stream.of(HistoryEntry.of(this, time)), history.stream())
                .limit(HISTORY_LIMIT)
                .toList();
        return new Item(
                id,
                draft.name(),
                draft.withExtrasOf(fields).fields(),
                draft.tags(),
                time,
                author,
                newHistory,
                attachments,
                StateNumbers.afterEdit(this));
    }

    /** This is no edit: the time and the history stay as they are. */
    public Item withAttachments(List<Attachment> changed) {
        return new Item(id, name, fields, tags, updated, updatedBy, history, changed, extras);
    }

    /** This is no edit either. */
    public Item withHistory(List<HistoryEntry> changed) {
        return new Item(id, name, fields, tags, updated, updatedBy, changed, attachments, extras);
    }

    /** Nor is this. */
    public Item withExtras(Extras changed) {
        return new Item(id, name, fields, tags, updated, updatedBy, history, attachments, changed);
    }

    /** The same content, written anew. That keeps it from a removal whose author has not seen this. */
    public Item rewritten(Instant now, String author) {
        var again = new Item(id, name, fields, tags, nextTime(now), author, history, attachments, extras);
        return StateNumbers.isNoted(this) ? again.withStateNumber(stateNumber()) : again;
    }

    /** The former states, the oldest first, and then the present one. */
    public List<HistoryEntry> states() {
        List<HistoryEntry> states = new ArrayList<>(history);
        Collections.reverse(states);
        states.add(HistoryEntry.of(this, updated));
        return states;
    }

    /**
     * One for each of {@link #states}. They count up from 1, also beyond what the history keeps. If a client that does not
     * count has filled the history, they lie above 1,000,000,000 and only differ, until an edit counts on from there.
     */
    public List<Integer> stateNumbers() {
        return StateNumbers.of(this);
    }

    /** Has the count go on from this number for the present state. This is no edit. */
    public Item withStateNumber(int number) {
        return withExtras(StateNumbers.noting(this, number));
    }

    int stateNumber() {
        return stateNumbers().get(history.size());
    }

    public ItemDraft toDraft() {
        return new ItemDraft(name, fields, tags);
    }

    /** See {@link ItemDraft#field(String)}, which refuses a tie. */
    public Optional<Field> field(String nameOrType) {
        return toDraft().field(nameOrType);
    }

    /** See {@link ItemDraft#field(FieldType)}. */
    public Optional<Field> field(FieldType type) {
        return toDraft().field(type);
    }

    /** The attachments with this id or exact name, else those with this name in any case. */
    public List<Attachment> attachmentsNamed(String nameOrId) {
        return StrictestMatch.strictest(
                attachments,
                List.of(
                        file -> file.id().equals(nameOrId) || file.name().equals(nameOrId),
                        file -> Names.canonical(file.name()).equals(Names.canonical(nameOrId))));
    }

    /** A merge tells states apart by their time, so it must advance even when the clock does not. */
    private Instant nextTime(Instant now) {
        Instant earliest = updated.plusMillis(1);
        return now.isBefore(earliest) ? earliest : now;
    }

    @Override
    public String toString() {
        return "Item[" + id + "]";
    }
}

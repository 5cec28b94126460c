package dev.hasp.cli.agent.kv;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemQuery;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one path of a vault holds: an item, or only the record of one that is deleted or yet to be written. */
public final class KvSecret {
    private final @Nullable Item item;
    private final KvRecord record;

    private KvSecret(@Nullable Item item, KvRecord record) {
        this.item = item;
        this.record = record;
    }

    /** By the SDK's rule for references. */
    public static Optional<KvSecret> find(ItemCollection items, String name) {
        List<Item> matches = items.matching(ItemQuery.of(name));
        if (matches.size() > 1) {
            throw new KvException(409, matches.size() + " items have this name; a list shows their ids, so use one");
        }
        return matches.isEmpty()
                ? KvRecord.withoutItem(items, name).map(record -> new KvSecret(null, record))
                : Optional.of(of(matches.get(0)));
    }

    static KvSecret of(Item item) {
        Optional<KvRecord> stored = KvRecord.in(item);
        return new KvSecret(
                item,
                new KvRecord(
                        item.name(),
                        stored.map(KvRecord::updated)
                                .filter(item.updated()::isBefore)
                                .orElse(item.updated()),
                        versions(item, stored.map(KvRecord::versions).orElse(List.of())),
                        stored.map(KvRecord::settings).orElse(KvSettings.NONE),
                        null));
    }

    static KvSecret unwritten(String name) {
        return new KvSecret(null, new KvRecord(name, Instant.EPOCH, List.of(), KvSettings.NONE, null));
    }

    public String name() {
        return record.name();
    }

    public Instant updated() {
        return record.updated();
    }

    public KvSettings settings() {
        return record.settings();
    }

    /** The oldest first. */
    public List<KvVersion> versions() {
        return record.versions();
    }

    /** 0 if only metadata was ever written. */
    public int currentVersion() {
        return version(0).map(KvVersion::number).orElse(0);
    }

    /** @param number 0 for the current one */
    public Optional<KvVersion> version(int number) {
        return versions().stream()
                .filter(version -> number == 0 || version.number() == number)
                .reduce((earlier, later) -> later);
    }

    /** Nothing if that version is deleted. */
    public Optional<ObjectNode> data(KvVersion version) {
        return item().filter(present -> version.deleted() == null)
                .map(present -> present.states().get(versions().lastIndexOf(version)))
                .map(state -> FieldKeys.data(state.fields()));
    }

    /** Whether its item has been taken out of the vault, and with it the values of all its versions. */
    public boolean isRemoved() {
        return record.removal() != null;
    }

    Optional<Item> item() {
        return Optional.ofNullable(item);
    }

    KvRecord record() {
        return record;
    }

    /** One for each state. The numbers come from the item alone, so every agent finds the same. */
    private static List<KvVersion> versions(Item item, List<KvVersion> recorded) {
        List<Integer> numbers = item.stateNumbers();
        List<KvVersion> versions = new ArrayList<>();
        for (HistoryEntry state : item.states()) {
            Optional<KvVersion> known = recorded.stream()
                    .filter(each -> each.created().equals(state.updated())
                            && each.author().equals(state.updatedBy()))
                    .findFirst();
            versions.add(new KvVersion(
                    numbers.get(versions.size()),
                    state.updated(),
                    state.updatedBy(),
                    known.map(KvVersion::write).orElse(null),
                    known.map(KvVersion::deleted).orElse(null)));
        }
        return versions;
    }
}

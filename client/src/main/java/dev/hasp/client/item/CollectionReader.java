package dev.hasp.client.item;

import com.fasterxml.jackson.core.JsonParser;
import dev.hasp.api.json.BadJsonException;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a vault's plaintext in one pass. An absent property takes its default, and an unknown one is kept. */
final class CollectionReader {
    private static final Pattern EARLIER_VERSION = Pattern.compile("[0-3]\\..*");

    private final JsonCursor in;

    private CollectionReader(JsonCursor in) {
        this.in = in;
    }

    static ItemCollection read(byte[] utf8) {
        try (JsonParser parser = StoredFormat.JSON.createParser(utf8)) {
            parser.nextToken();
            JsonCursor in = new JsonCursor(parser);
            ItemCollection collection = new CollectionReader(in).collection();
            if (parser.nextToken() != null) {
                throw in.expected("the end");
            }
            return collection;
        } catch (IOException e) {
            throw new MalformedItemsException("they are not valid JSON");
        }
    }

    private ItemCollection collection() throws IOException {
        List<Item> items = List.of();
        Map<String, String> extras = new LinkedHashMap<>();
        in.beginObject();
        while (in.nextProperty()) {
            if (in.property().equals("items")) {
                items = in.list(this::item);
            } else {
                other(extras);
            }
        }
        // Those are sealed for an owner just as a vault is, and the next write would pass them on to its readers.
        if (extras.containsKey("privateKey") || extras.containsKey("invitesKey")) {
            throw new MalformedItemsException("they are an organization's keys");
        }
        // One device's unsent edits: another that read them would take them for its own.
        extras.remove("changes");
        try {
            return ItemCollection.of(items, Extras.of(extras));
        } catch (IllegalArgumentException e) {
            throw new MalformedItemsException("two items have the same id");
        }
    }

    private Item item() throws IOException {
        String id = "";
        List<HistoryEntry> history = List.of();
        List<Attachment> attachments = List.of();
        State state = new State();
        in.beginObject();
        while (in.nextProperty()) {
            switch (in.property()) {
                case "id" -> id = in.text();
                case "history" -> history = in.list(this::historyEntry);
                case "attachments" -> attachments = in.list(this::attachment);
                default -> state.readProperty();
            }
        }
        if (id.isEmpty()) {
            throw in.expected("an item's id");
        }
        StoredFormat.ITEM_LISTS.forEach(list -> state.extras.remove(list, "[]"));
        return new Item(
                new ItemId(id),
                state.name,
                state.fields,
                state.tags,
                state.updated,
                state.updatedBy,
                history,
                attachments,
                Extras.of(state.extras));
    }

    private Attachment attachment() throws IOException {
        in.beginObject();
        try {
            return new Attachment(in.json());
        } catch (BadJsonException e) {
            throw in.expected("an attachment");
        }
    }

    private HistoryEntry historyEntry() throws IOException {
        Instant created = Instant.EPOCH;
        State state = new State();
        in.beginObject();
        while (in.nextProperty()) {
            if (in.property().equals("created")) {
                created = in.date();
            } else {
                state.readProperty();
            }
        }
        return new HistoryEntry(
                created, state.name, state.fields, state.tags, state.updated, state.updatedBy, Extras.of(state.extras));
    }

    private Field field() throws IOException {
        String name = "";
        String value = "";
        FieldType type = FieldType.UNSPECIFIED;
        Map<String, String> extras = new LinkedHashMap<>();
        in.beginObject();
        while (in.nextProperty()) {
            switch (in.property()) {
                case "name" -> name = in.text();
                case "value" -> value = in.text();
                case "type" -> type = new FieldType(in.text());
                default -> other(extras);
            }
        }
        return new Field(name, type, value, Extras.of(extras));
    }

    private void other(Map<String, String> extras) throws IOException {
        switch (in.property()) {
            // Some Padloc builds mangle the kind, so it is skipped unchecked.
            case "kind" -> in.text();
            case "version" -> checkVersion(in.text());
            default -> extras.put(in.property(), in.json());
        }
    }

    /** Writing a later format back under this version's label could corrupt it. */
    private static void checkVersion(String version) {
        if (!version.equals(StoredFormat.VERSION)
                && !EARLIER_VERSION.matcher(version).matches()) {
            throw new MalformedItemsException("their format is later than " + StoredFormat.VERSION + "; update Hasp");
        }
    }

    /** The properties that an item and a history entry share. */
    private final class State {
        private String name = "";
        private List<Field> fields = List.of();
        private List<String> tags = List.of();
        private Instant updated = Instant.EPOCH;
        private String updatedBy = "";
        private final Map<String, String> extras = new LinkedHashMap<>();

        void readProperty() throws IOException {
            switch (in.property()) {
                case "name" -> name = in.text();
                case "fields" -> fields = in.list(CollectionReader.this::field);
                case "tags" -> tags = in.list(in::text);
                case "updated" -> updated = in.date();
                case "updatedBy" -> updatedBy = in.text();
                default -> other(extras);
            }
        }
    }
}

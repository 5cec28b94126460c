package dev.hasp.client.importer;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.HistoryEntry;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.item.ItemDraft;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Detects and reads an export, and tells which of its entries a vault lacks. */
public final class Importer {
    public static final int MAX_BYTES = 64 * 1024 * 1024;

    private Importer() {}

    /**
     * Reads a file or a pipe, and stops at {@link #MAX_BYTES}.
     *
     * @throws ImportException if any part cannot be imported
     */
    public static ImportedFile read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in.readNBytes(MAX_BYTES + 1));
        }
    }

    /**
     * Reads the content of a file.
     *
     * @throws ImportException if any part cannot be imported
     */
    public static ImportedFile read(byte[] content) {
        if (content.length > MAX_BYTES) {
            throw new ImportException("it is larger than " + (MAX_BYTES >> 20) + " MiB; split it");
        }
        DecodedText decoded = DecodedText.of(content);
        CsvHeader header = CsvHeader.find(decoded.text());
        return new ImportedFile(header.format().label(), decoded.charset(), CsvTable.read(decoded.text(), header));
    }

    /**
     * Returns, in order, the drafts that no item holds now or in its history. All of name, fields and tags must match.
     * An item stands for one copy of a draft, so equal rows are all imported, once.
     */
    public static List<ItemDraft> newDrafts(List<ItemDraft> drafts, ItemCollection existing) {
        Map<Content, Integer> copies = new HashMap<>();
        for (Item item : existing.items()) {
            Stream.concat(Stream.of(item.toDraft()), item.history().stream().map(HistoryEntry::toDraft))
                    .map(Content::of)
                    .distinct()
                    .forEach(content -> copies.merge(content, 1, Integer::sum));
        }
        List<ItemDraft> fresh = new ArrayList<>();
        for (ItemDraft draft : drafts) {
            if (copies.merge(Content.of(draft), -1, Integer::sum) < 0) {
                fresh.add(draft);
            }
        }
        return List.copyOf(fresh);
    }

    /** A draft regardless of the order of its fields and tags. */
    private record Content(String name, Set<Field> fields, Set<String> tags) {
        static Content of(ItemDraft draft) {
            return new Content(draft.name(), Set.copyOf(draft.withoutExtras().fields()), Set.copyOf(draft.tags()));
        }

        @Override
        public String toString() {
            return "Content[***]";
        }
    }
}

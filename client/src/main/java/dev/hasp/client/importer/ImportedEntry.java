package dev.hasp.client.importer;

import dev.hasp.client.item.ItemDraft;
import dev.hasp.crypto.Bytes;
import java.util.List;

/**
 * One entry of an export.
 *
 * @param vault the vault that it was exported from, or empty if the format does not say
 */
public record ImportedEntry(ItemDraft draft, String vault, List<File> attachments) {
    public ImportedEntry {
        attachments = List.copyOf(attachments);
    }

    /** @param type a media type, or empty */
    public record File(String name, String type, Bytes content) {}
}

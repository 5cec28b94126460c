package dev.hasp.client.importer;

import dev.hasp.client.item.ItemDraft;
import java.nio.charset.Charset;
import java.util.List;

/**
 * Everything that a file holds.
 *
 * @param format the detected format, for people to read, such as "Bitwarden CSV"
 * @param charset how the file was decoded. Windows-1252 is a guess that is worth showing
 */
public record ImportedFile(String format, Charset charset, List<ItemDraft> drafts) {
    public ImportedFile {
        drafts = List.copyOf(drafts);
    }
}

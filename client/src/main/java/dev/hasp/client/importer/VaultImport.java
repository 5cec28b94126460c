package dev.hasp.client.importer;

import dev.hasp.client.ImportResult;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Attachment;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemId;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Brings a file's entries and their attachments into a vault. */
public final class VaultImport {
    private VaultImport() {}

    /** What {@link #run} would do to the vault as it was last synced. It changes nothing. */
    public static Outcome preview(ImportedFile file, Vault vault) {
        var holders = new Holders(vault.items());
        int added = 0;
        int attached = 0;
        for (ImportedEntry entry : file.entries()) {
            Optional<Item> item = holders.take(entry.draft());
            if (item.isEmpty()) {
                added++;
            }
            attached += missing(entry, item.map(Item::attachments).orElse(List.of()))
                    .size();
        }
        return Outcome.of(file, added, attached);
    }

    /**
     * Adds the items in one write, then each attachment. After any failure, the same call adds only what is missing.
     *
     * @param progress is told how many attachments are done, and of how many, before each
     */
    public static Outcome run(ImportedFile file, Vault vault, BiConsumer<Integer, Integer> progress) {
        ImportResult items = vault.importItems(file.drafts());
        var holders = new Holders(vault.items());
        List<Upload> uploads = new ArrayList<>();
        for (ImportedEntry entry : file.entries()) {
            holders.take(entry.draft())
                    .ifPresent(item -> missing(entry, item.attachments())
                            .forEach(each -> uploads.add(new Upload(item.id(), each))));
        }
        for (int done = 0; done < uploads.size(); done++) {
            progress.accept(done, uploads.size());
            uploads.get(done).to(vault);
        }
        return Outcome.of(file, items.added(), uploads.size());
    }

    /** An attachment of the same name and size stands for one file. */
    private static List<ImportedEntry.File> missing(ImportedEntry entry, List<Attachment> present) {
        List<ImportedEntry.File> missing = new ArrayList<>(entry.attachments());
        for (Attachment attachment : present) {
            missing.stream()
                    .filter(file -> file.name().equals(attachment.name())
                            && file.content().length() == attachment.size())
                    .findFirst()
                    .ifPresent(missing::remove);
        }
        return missing;
    }

    /** How many entries and attachments are new, and how many the vault held already. */
    public record Outcome(int added, int skipped, int attachmentsAdded, int attachmentsSkipped) {
        static Outcome of(ImportedFile file, int added, int attached) {
            int attachments = file.entries().stream()
                    .mapToInt(entry -> entry.attachments().size())
                    .sum();
            return new Outcome(added, file.entries().size() - added, attached, attachments - attached);
        }
    }

    private record Upload(ItemId item, ImportedEntry.File file) {
        void to(Vault vault) {
            try {
                vault.attach(
                        item,
                        file.name(),
                        file.type(),
                        new ByteArrayInputStream(file.content().toArray()));
            } catch (IOException e) {
                throw new UncheckedIOException("Bytes in memory could not be read", e);
            }
        }
    }
}

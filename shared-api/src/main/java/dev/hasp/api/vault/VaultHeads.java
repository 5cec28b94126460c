package dev.hasp.api.vault;

import dev.hasp.api.resource.Revision;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest revisions of several vaults. The list is whole: it has no pages. */
public record VaultHeads(List<Head> items) {

    /** A vault that was never written has {@link Revision#NONE} and no time. */
    public record Head(
            VaultId id, Revision revision, @Nullable Instant updated) {}

    public VaultHeads {
        items = List.copyOf(items);
    }
}

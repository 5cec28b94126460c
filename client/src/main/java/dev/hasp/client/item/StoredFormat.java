package dev.hasp.client.item;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.util.List;

/** What the reader and the writer of a vault's plaintext agree on. */
final class StoredFormat {
    static final String VERSION = "4.0.0";

    /** Lists that every stored item has and Hasp does not interpret. An empty one is no extra. */
    static final List<String> ITEM_LISTS = List.of("favorited", "auditResults");

    // The input is already in memory, so a cap on one value would only lock people out of what they stored.
    static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private StoredFormat() {}
}

package dev.hasp.client.importer;

/**
 * Something that a file holds and an import does not keep.
 *
 * @param entry the name of the entry, or empty if it belongs to the whole file
 * @param what for people to read. It holds no field's value
 */
public record Omission(Kind kind, String entry, String what) {
    /** How much is left out. */
    public enum Kind {
        ENTRY,
        ATTACHMENT,
        DETAIL
    }
}

package dev.hasp.client.importer;

import dev.hasp.client.error.HaspException;

/** A file cannot be imported. The message gives the line and the reason, and never quotes the file. */
public final class ImportException extends HaspException {
    private static final long serialVersionUID = 1L;

    private final long line;

    ImportException(String reason) {
        super("Cannot import the file: " + reason);
        this.line = 0;
    }

    ImportException(long line, String reason) {
        super("Cannot import line " + line + ": " + reason);
        this.line = line;
    }

    /** The line where the faulty row starts, counted from 1, or 0 if the fault is the whole file's. */
    public long line() {
        return line;
    }
}

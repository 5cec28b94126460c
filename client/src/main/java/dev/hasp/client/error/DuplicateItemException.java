package dev.hasp.client.error;

import dev.hasp.api.resource.Names;

/** A write would have given a vault a second item of one name and username, so it was not made. */
public final class DuplicateItemException extends HaspException {
    private static final long serialVersionUID = 1L;

    private final String existingId;

    public DuplicateItemException(String name, String existingId, boolean hasUsername) {
        super(Names.oneLine("The vault already has an item \"" + name + "\""
                + (hasUsername ? " with that username" : "") + " (" + existingId + ")"));
        this.existingId = existingId;
    }

    /** The id of the item that has the name and username already. */
    public String existingId() {
        return existingId;
    }
}

package dev.hasp.client.error;

import dev.hasp.api.resource.Names;
import dev.hasp.client.NewReaders;

/** A vault is granted to members whom nobody has approved on this device. Nothing was encrypted for them. */
public final class NewReadersException extends HaspException {
    private static final long serialVersionUID = 1L;

    private final transient NewReaders readers;

    public NewReadersException(NewReaders readers) {
        super("The server says that \"" + Names.oneLine(readers.vault().name()) + "\" is now also granted to "
                + readers.addresses() + ", which this device has not approved");
        this.readers = readers;
    }

    public NewReaders readers() {
        return readers;
    }
}

package dev.hasp.service.jdbc;

import dev.hasp.crypto.Bytes;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.ServerKey;
import java.util.Optional;

/**
 * A server key that a schema's data was written with.
 *
 * @param purpose a {@link KeyPurpose}'s label, or one that only a newer release knows
 * @param value what tells that key from any other, and gives nothing of it away
 */
public record KeyCheck(String purpose, String id, Bytes value) {
    /** The table that holds them, which every service's schema has. */
    public static final String TABLE = "key_checks";

    public boolean isFor(KeyPurpose wanted) {
        return purpose.equals(wanted.label());
    }

    /** Empty if the folder lacks the key, or has another under its name. */
    public Optional<ServerKey> keyIn(KeyFolder folder, KeyPurpose known) {
        return folder.read(known, id).filter(key -> key.checkValue().equals(value));
    }
}

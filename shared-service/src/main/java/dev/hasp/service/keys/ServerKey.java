package dev.hasp.service.keys;

import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;

/** One key. Stored values name its id, so that a newer key can take over while this one still opens them. */
public record ServerKey(String id, Secret secret) {

    /** Identifies the key and reveals nothing of it. */
    public Bytes checkValue() {
        return Bytes.of(secret.derive("key check").reveal());
    }
}

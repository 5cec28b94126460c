package dev.hasp.client.sync;

/** How one vault's versions are opened, and for whom they are sealed. */
public interface VaultCipher {
    /** Returns the plaintext of a frame. */
    byte[] open(byte[] frame);

    /**
     * Returns a frame under a fresh key. It is called for every attempt at a write, so this is where recipients are
     * worked out and verified, and where the header learns what they were worked out from.
     */
    byte[] seal(byte[] plaintext);

    /** Throws what {@link #seal} would throw now. */
    default void checkWritable() {}
}

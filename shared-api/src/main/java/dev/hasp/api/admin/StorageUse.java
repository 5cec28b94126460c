package dev.hasp.api.admin;

/**
 * What a private vault or an organization stores, in bytes of ciphertext.
 *
 * @param id as it was asked for
 * @param vaultBytes the newest version of each vault
 * @param retainedBytes earlier versions and whatever is deleted but not yet purged. No quota counts them
 */
public record StorageUse(String id, long vaultBytes, long attachmentBytes, long attachments, long retainedBytes) {
    /** How many one request may ask for. */
    public static final int MAX_IDS = 50;

    /** What a storage quota is held against. */
    public long counted() {
        return vaultBytes + attachmentBytes;
    }
}

package dev.hasp.client;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.org.SharedVault;
import dev.hasp.client.error.HaspException;
import java.util.List;

/**
 * How far a change of access has reached the ciphertext. The server enforces the change at once in any case.
 *
 * @param reencrypted now under a fresh key for exactly their readers
 * @param waiting for someone else to call {@link OrgVaults#reencrypt}, or to write to them
 * @param failed still as they were. With a {@link dev.hasp.client.error.NewReadersException} a vault may have been
 *     encrypted again for all but those readers
 * @param added those whom a vault is now encrypted for, and was not before
 */
public record AccessReport(
        List<SharedVault> reencrypted, List<Waiting> waiting, List<Failed> failed, List<Added> added) {
    public AccessReport {
        reencrypted = List.copyOf(reencrypted);
        waiting = List.copyOf(waiting);
        failed = List.copyOf(failed);
        added = List.copyOf(added);
    }

    public AccessReport(List<SharedVault> reencrypted, List<Waiting> waiting, List<Failed> failed) {
        this(reencrypted, waiting, failed, List.of());
    }

    public record Added(SharedVault vault, EmailAddress reader) {}

    /**
     * A vault that the caller cannot open or may not write.
     *
     * @param writers hold its key and can encrypt it again
     * @param otherHolders hold its key, and first need write access or an active membership
     */
    public record Waiting(SharedVault vault, List<EmailAddress> writers, List<EmailAddress> otherHolders) {}

    /** @param cause an {@link dev.hasp.client.error.UntrustedException} if a reader failed verification */
    public record Failed(SharedVault vault, HaspException cause) {}
}

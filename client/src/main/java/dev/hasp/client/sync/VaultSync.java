package dev.hasp.client.sync;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.transport.Answer;
import dev.hasp.client.transport.Backoff;
import dev.hasp.client.transport.Request;
import dev.hasp.client.transport.SignedChannel;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The last version of a vault that the server confirmed. It never holds a change that was not acknowledged. */
public final class VaultSync {
    // Each conflict means that another writer got through, so this bounds starvation and not a livelock.
    private static final Backoff CONFLICTS = new Backoff(100, Duration.ofMillis(40), Duration.ofSeconds(1));

    private final String path;
    private final Supplier<SignedChannel> channel;
    private final VaultCipher cipher;
    private final SecureRandom random;
    private volatile Version synced = new Version(Revision.NONE, ItemCollection.EMPTY);

    public VaultSync(VaultId id, Supplier<SignedChannel> channel, VaultCipher cipher, SecureRandom random) {
        this.path = "/v1/vaults/" + id;
        this.channel = channel;
        this.cipher = cipher;
        this.random = random;
    }

    public ItemCollection items() {
        return synced.items();
    }

    /** Returns whether there was a newer version. */
    public synchronized boolean fetch() {
        Request request = Request.of("GET", path).answerUpTo(VaultFrame.MAX_BYTES);
        Revision known = synced.revision();
        Answer answer = channel.get().call(known.equals(Revision.NONE) ? request : request.ifNoneMatch(known));
        if (answer.status() == 304 || answer.revision().equals(known)) {
            return false;
        }
        Revision revision = answer.revision();
        if (revision.number() <= known.number()) {
            // Merging with it would take every item added since for deleted.
            throw new UntrustedException("The server has gone back to an older version of the vault");
        }
        synced = new Version(revision, ItemCollection.fromJson(cipher.open(answer.body())));
        return true;
    }

    /** Applies a change to the synced version and returns what the server then holds. No change, no write. */
    public synchronized ItemCollection write(UnaryOperator<ItemCollection> change, Rebase rebase) {
        ItemCollection local = change.apply(synced.items());
        for (int attempts = 1; !local.equals(synced.items()) && !put(local); attempts++) {
            boolean mayRetry = CONFLICTS.pauseAfter(attempts, random);
            ItemCollection base = synced.items();
            fetch();
            local = rebase.onto(base, local, synced.items());
            if (!mayRetry && !local.equals(synced.items())) {
                throw starved(attempts);
            }
        }
        return synced.items();
    }

    /** Writes the newest version again as it is, under a fresh key for today's readers. */
    public synchronized void rewrite() {
        fetch();
        for (int attempts = 1; !put(synced.items()); attempts++) {
            if (!CONFLICTS.pauseAfter(attempts, random)) {
                throw starved(attempts);
            }
            fetch();
        }
    }

    public void checkWritable() {
        cipher.checkWritable();
    }

    private static RefusedException starved(int attempts) {
        return new RefusedException(
                ErrorCode.STALE_REVISION,
                "Others changed the vault during each of " + attempts + " attempts to write it");
    }

    private boolean put(ItemCollection items) {
        byte[] frame = cipher.seal(items.toJson());
        if (frame.length > VaultFrame.MAX_BYTES) {
            throw new RefusedException(
                    ErrorCode.BODY_TOO_LARGE,
                    "The vault would be larger than " + (VaultFrame.MAX_BYTES >> 20) + " MiB");
        }
        Request request = Request.of("PUT", path).ifMatch(synced.revision()).body(VaultFrame.MEDIA_TYPE, frame);
        try {
            synced = new Version(
                    channel.get().call(request).json(VaultHead.class).revision(), items);
            return true;
        } catch (RefusedException e) {
            if (e.is(ErrorCode.STALE_REVISION) || e.is(ErrorCode.STALE_ORG)) {
                return false;
            }
            throw e;
        }
    }

    private record Version(Revision revision, ItemCollection items) {}
}

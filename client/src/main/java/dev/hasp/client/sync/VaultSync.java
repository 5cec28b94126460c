package dev.hasp.client.sync;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Names;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VaultMode;
import dev.hasp.api.vault.VersionSignature;
import dev.hasp.client.copy.LocalCopyStore;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.RollbackException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.error.UnverifiedVersionException;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemCollection;
import dev.hasp.client.org.ActingAccount;
import dev.hasp.client.trust.TrustRecordSync;
import dev.hasp.client.trust.VaultPin;
import dev.hasp.client.trust.VersionAuthorship;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The last version of a vault that the server confirmed and the device's pin allows. It never holds a change that was
 * not acknowledged.
 */
public final class VaultSync {
    private final FrameCodec codec;
    private final VaultLink link;
    private volatile SyncedVersion synced = SyncedVersion.UNWRITTEN;

    public VaultSync(VaultId id, ActingAccount actor, VaultCipher cipher) {
        this.codec = new FrameCodec(id, cipher, actor);
        this.link = new VaultLink(codec);
    }

    public ItemCollection items() {
        return synced.items();
    }

    public Revision revision() {
        return synced.version().revision();
    }

    public boolean isAt(Revision newest) {
        VersionMetadata version = synced.version();
        return version.revision().equals(newest) && version.isPinnedBy(link.pin());
    }

    public VaultMode mode() {
        return link.pin().mode();
    }

    /** Returns whether there was a newer version. */
    public boolean fetch() {
        return fetch(null);
    }

    /** @param listed the revision that the server has just listed as the newest. A local copy of it saves the call */
    public synchronized boolean fetch(@Nullable Revision listed) {
        Revision before = revision();
        synced = codec.actor().copies().read(() -> link.fetch(synced, listed), this::fromCopy);
        return !revision().equals(before);
    }

    /**
     * Applies a change to the synced version and returns what the server then holds. No change, no write, but that is
     * judged by the newest version.
     */
    public synchronized ItemCollection write(UnaryOperator<ItemCollection> change, RebaseStrategy rebase) {
        codec.actor().copies().checkOnline();
        var local = new AtomicReference<>(change.apply(items()));
        return link.repeat(attempt -> {
            ItemCollection wanted = requireNonNull(local.get());
            if (attempt > 1 || wanted.equals(items())) {
                wanted = ontoNewest(wanted, rebase);
                local.set(wanted);
            }
            return wanted.equals(items()) ? Optional.of(items()) : put(wanted, mode());
        });
    }

    /** Writes the newest version again as it is, under a fresh key for today's readers. */
    public synchronized void rewrite() {
        link.repeat(attempt -> {
            fetch();
            return put(items(), mode());
        });
    }

    /**
     * Signs the newest version into this mode; into a strict one only if that is the synced version, which the caller has
     * seen. Returns false if it was in that mode already.
     */
    public synchronized boolean changeMode(VaultMode mode) {
        Revision seen = revision();
        codec.actor().copies().checkOnline();
        link.modes().readRecord();
        boolean isChanged = link.repeat(attempt -> {
            fetch();
            if (mode() == mode && synced.version().says(mode)) {
                return Optional.of(attempt > 1);
            } else if (mode == VaultMode.STRICT && !revision().equals(seen)) {
                throw new RefusedException(
                        ErrorCode.STALE_REVISION, codec.vault() + " has changed since you looked through it");
            }
            return put(items(), mode).map(written -> true);
        });
        // Here a failure counts: until the record has the mode, a new device would take an unsigned version.
        new TrustRecordSync(codec.actor()).send();
        return isChanged;
    }

    /** Signs the first version of a vault that this device has just made. */
    public synchronized void begin(VaultMode mode) {
        if (link.pin().number() > 0) {
            throw new UntrustedException("The server passes off a vault that this device knows as a new one");
        }
        codec.actor()
                .pins()
                .versions()
                .pin(VaultPin.unwritten(codec.id(), codec.cipher().org(), mode));
        try {
            link.repeat(attempt -> attempt > 1 && fetch() ? Optional.of(items()) : put(items(), mode));
        } catch (NoAnswerException | RefusedException later) {
            // The vault exists, and a failure would have the caller make it again. The pin has the next write set the
            // mode.
        }
    }

    /**
     * Verifies and opens a frame from the vault's history. It moves no pin.
     *
     * @throws UntrustedException if its signature is not for it, or the synced version names another in its place
     */
    public OpenedVersion inspect(Revision revision, byte[] frame) {
        return inspect(synced.version(), revision, frame);
    }

    OpenedVersion inspect(VersionMetadata head, Revision revision, byte[] frame) {
        FrameCodec.Parsed parsed = codec.parse(revision, frame);
        boolean isAncestor = head.descendsFrom(parsed.version());
        if (!isAncestor && head.ancestor(revision.number()).isPresent()) {
            throw new UntrustedException(
                    codec.vault() + " had another version " + revision.number() + " than the server shows");
        }
        VersionSignature signature = parsed.version().signature();
        VersionAuthorship authorship = signature == null
                ? VersionAuthorship.UNSIGNED
                : link.succession().authorship(signature, Optional.empty());
        AccountId writer =
                signature != null && authorship.isProven() ? signature.writer().accountId() : null;
        return new OpenedVersion(revision, codec.open(parsed), authorship, writer, isAncestor);
    }

    /**
     * Takes the server's version although the pin rules it out, and sends what it lacks of this device's items.
     *
     * @param unverified take even a version that a strict vault refuses
     * @param rescue is given those items instead, if the account may not write to the vault
     * @return the items that the server lacked, or nothing if its version was in order
     */
    public synchronized Optional<List<Item>> acceptRollback(boolean unverified, Consumer<List<Item>> rescue) {
        codec.actor().copies().checkOnline();
        try {
            synced = link.fetch(synced);
            return Optional.empty();
        } catch (RollbackException | UnverifiedVersionException refused) {
            if (refused instanceof UnverifiedVersionException && !unverified) {
                throw refused;
            }
        }
        RollbackMerge.Outcome outcome = new RollbackMerge(codec, link, unverified, rescue).from(synced);
        synced = outcome.synced();
        return Optional.of(outcome.lacked());
    }

    /** Throws what a write would throw now. */
    public synchronized void checkWritable() {
        codec.actor().copies().checkOnline();
        codec.cipher().address(link.pin().readers(), this::hasAccess);
    }

    private ItemCollection ontoNewest(ItemCollection local, RebaseStrategy rebase) {
        SyncedVersion base = synced;
        if (!fetch()) {
            return local;
        }
        List<Item> removed = RemovedItemStates.of(codec, base, local, synced);
        if (removed.isEmpty()) {
            return rebase.onto(base.items(), local, items());
        }
        ItemCollection beforeRemoval = base.items().withAll(removed);
        return rebase.onto(beforeRemoval, rebase.onto(base.items(), local, beforeRemoval), items());
    }

    private SyncedVersion fromCopy() {
        LocalCopyStore copies = codec.actor().copies();
        SyncedVersion copy = link.copy()
                .orElseThrow(
                        () -> copies.lacks('"' + Names.oneLine(codec.cipher().name()) + '"'));
        link.checkAllowed(mode());
        copies.reportRead(codec.id());
        return copy;
    }

    /** Another object may have seen a later version, which a server that has gone back would let this one overwrite. */
    private Optional<ItemCollection> put(ItemCollection items, VaultMode mode) {
        codec.actor().copies().checkOnline();
        VaultPin pin = link.pin();
        if (!synced.version().isPinnedBy(pin)) {
            return Optional.empty();
        }
        Optional<SyncedVersion> written = link.send(items, synced.version(), mode, pin, this::hasAccess);
        synced = written.orElse(synced);
        return written.map(SyncedVersion::items);
    }

    private boolean hasAccess(AccountId account) {
        return revision().equals(Revision.NONE) || synced.version().accessors().contains(account);
    }
}

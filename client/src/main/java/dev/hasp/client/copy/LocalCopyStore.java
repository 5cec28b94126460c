package dev.hasp.client.copy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.CopiedVault;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.trust.AccountIdentity;
import dev.hasp.client.trust.HighWaterMark;
import dev.hasp.crypto.Sha256;
import dev.hasp.crypto.file.PrivateFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An account's local copy, if it keeps one, and whether it is reading from it. It is thread-safe. */
public final class LocalCopyStore {
    private static final String MEMBERSHIPS = "memberships";
    private static final String ORG = "org-";
    private static final String VAULT = "vault-";

    private final Supplier<AccountIdentity> identity;
    private final Supplier<Instant> clock;
    private final SecureRandom random;
    private volatile @Nullable CopyFolder folder;
    private volatile Consumer<IOException> onFailure = failure -> {};
    private volatile BooleanSupplier mayFallBack = () -> false;
    private volatile @Nullable Consumer<CopiedVault> onRead;
    /** Once set, it stays: a list that is half fresh and half old could not say how old it is. */
    private volatile @Nullable String offlineBecause;

    public LocalCopyStore(Supplier<AccountIdentity> identity, Supplier<Instant> clock, SecureRandom random) {
        this.identity = identity;
        this.clock = clock;
        this.random = random;
    }

    public void keepIn(Path parent, Consumer<IOException> failures) {
        onFailure = failures;
        folder = new CopyFolder(
                parent.resolve(identity.get().publicKey().fingerprint()),
                clock.get(),
                () -> identity.get().signingKey(),
                random,
                new AtomicBoolean());
    }

    public void readWhenDown(BooleanSupplier consent, Consumer<CopiedVault> listener) {
        mayFallBack = consent;
        onRead = listener;
    }

    public void goOffline(Consumer<CopiedVault> listener) {
        onRead = listener;
        offlineBecause = "The account is offline";
    }

    public boolean isOffline() {
        return offlineBecause != null;
    }

    public void checkOnline() {
        if (isOffline()) {
            throw unavailable("the local copy can only be read");
        }
    }

    /** Only an outage leads to the copy. A refusal, a lie, an unknown session and a bad certificate are all answers. */
    public <T> T read(Supplier<T> fromServer, Supplier<T> fromCopy) {
        if (!isOffline()) {
            try {
                return fromServer.get();
            } catch (NoAnswerException e) {
                if (e.is(ErrorCode.UNKNOWN_SESSION)
                        || e.isCertificateRefused()
                        || vaults().isEmpty()
                        || !mayFallBack.getAsBoolean()) {
                    throw e;
                }
                offlineBecause = String.valueOf(e.getMessage());
            }
        }
        return fromCopy.get();
    }

    public NoAnswerException lacks(String what) {
        return unavailable("this device has no copy of " + what);
    }

    public List<Membership> keepMemberships(List<Membership> memberships) {
        byte[] json = Json.write(memberships);
        keep(MEMBERSHIPS, HighWaterMark.NONE, Sha256.of(json).toBase64(), () -> Optional.of(json));
        return memberships;
    }

    public List<Membership> memberships() {
        return content(MEMBERSHIPS)
                .map(stored -> Json.read(stored.content(), new TypeReference<List<Membership>>() {}))
                .orElseThrow(() -> lacks("the list of your organizations"));
    }

    public void keepOrg(Org org, HighWaterMark mark) {
        keep(ORG + org.id(), mark, "", () -> Optional.of(Json.write(org)));
    }

    public Optional<Org> org(OrgId id) {
        return content(ORG + id).map(stored -> Json.read(stored.content(), Org.class));
    }

    public void keepVault(VaultId id, String name, HighWaterMark mark, byte[] frame) {
        keep(VAULT + id, mark, name, () -> Optional.of(frame));
    }

    public void confirmVault(VaultId id, HighWaterMark mark) {
        describe(id).ifPresent(kept -> keep(VAULT + id, mark, kept.name(), Optional::empty));
    }

    public Optional<Stored> vault(VaultId id) {
        return content(VAULT + id);
    }

    /** By its note alone, so {@link #vaultAt} may yet find nothing. */
    public boolean holdsVault(VaultId id, Revision revision) {
        return attempt(disk -> disk.note(VAULT + id))
                .filter(note -> note.mark().revision().equals(revision))
                .isPresent();
    }

    /** For a caller who can ask the server instead, so a copy that cannot be read is no failure. */
    public Optional<Stored> vaultAt(VaultId id, Revision revision) {
        return attempt(disk -> disk.content(VAULT + id))
                .filter(stored -> stored.revision().equals(revision));
    }

    public void reportRead(VaultId id) {
        Consumer<CopiedVault> listener = onRead;
        if (listener != null) {
            listener.accept(describe(id).orElseThrow(() -> lacks("a vault with a known age")));
        }
    }

    public List<CopiedVault> vaults() {
        return attempt(disk -> Optional.of(disk.names(VAULT))).orElse(List.of()).stream()
                .flatMap(name -> describe(VaultId.fromString(name.substring(VAULT.length()))).stream())
                .toList();
    }

    public void forget(VaultId id) {
        attempt(disk -> {
            disk.delete(VAULT + id);
            return Optional.empty();
        });
    }

    /** Deletes the whole copy, and keeps none from then on. */
    public void erase() {
        attempt(disk -> {
            folder = null;
            PrivateFiles.deleteFolder(disk.folder());
            return Optional.empty();
        });
    }

    private Optional<CopiedVault> describe(VaultId id) {
        return attempt(disk -> disk.note(VAULT + id)).map(note -> new CopiedVault(id, note.label(), note.confirmed()));
    }

    /** Unlike a failure to keep, this one is thrown: to take the copy for absent could lose its items. */
    private Optional<Stored> content(String name) {
        CopyFolder disk = folder;
        try {
            return disk == null ? Optional.empty() : disk.content(name);
        } catch (IOException e) {
            throw new NoAnswerException(
                    ErrorCode.UNAVAILABLE,
                    "The local copy in " + requireNonNull(disk).folder() + " cannot be read",
                    e);
        }
    }

    private void keep(String name, HighWaterMark mark, String label, Supplier<Optional<byte[]>> content) {
        attempt(disk -> {
            disk.keep(name, new CopyFolder.Note(mark, label, clock.get()), content);
            return Optional.empty();
        });
    }

    /** A full or read-only disk must not fail a call that the server has honoured. */
    private <T> Optional<T> attempt(DiskWork<T> work) {
        CopyFolder disk = folder;
        try {
            return disk == null ? Optional.empty() : work.on(disk);
        } catch (IOException e) {
            onFailure.accept(e);
            return Optional.empty();
        }
    }

    private NoAnswerException unavailable(String consequence) {
        return new NoAnswerException(ErrorCode.UNAVAILABLE, offlineBecause + ", and " + consequence, null);
    }

    @SuppressWarnings("ArrayRecordComponent") // It can hold a whole vault, and is never compared.
    public record Stored(Revision revision, byte[] content) {}

    private interface DiskWork<T> {
        Optional<T> on(CopyFolder disk) throws IOException;
    }
}

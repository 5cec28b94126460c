package dev.hasp.vault.version;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VersionSignature;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.notice.ChangeNotice;
import dev.hasp.service.notice.ChangeNotices;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.blob.PostgresBlobStore;
import dev.hasp.vault.thinning.HistoryThinning;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a vault's head and moves it. The caller has already decided who may. */
@Singleton
class VaultVersions {
    private final VaultDatabase database;
    private final BlobStore blobs;
    private final HistoryThinning thinning;
    private final Clock clock;
    private final SecureRandom random;
    private final ChangeNotices notices;

    VaultVersions(
            VaultDatabase database,
            BlobStore blobs,
            HistoryThinning thinning,
            Clock clock,
            SecureRandom random,
            ChangeNotices notices) {
        this.database = database;
        this.blobs = blobs;
        this.thinning = thinning;
        this.clock = clock;
        this.random = random;
        this.notices = notices;
    }

    Uni<Optional<HeadRow>> head(VaultId vault) {
        return database.statements(sql -> VersionTable.head(sql, vault.uuid()));
    }

    Uni<VersionTable.NewestSignature> newestSignature(VaultId vault) {
        return database.statements(sql -> VersionTable.newestSignature(sql, vault.uuid()));
    }

    /** One statement, however many vaults there are. */
    Uni<List<VaultHeads.Head>> heads(List<VaultId> vaults) {
        if (vaults.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        return database.statements(sql -> VersionTable.heads(sql, vaults))
                .map(heads -> heads.stream().collect(Collectors.toMap(VaultHeads.Head::id, head -> head)))
                .map(written -> vaults.stream()
                        .map(id -> written.getOrDefault(id, new VaultHeads.Head(id, Revision.NONE, null)))
                        .toList());
    }

    /** A missing blob is an outage. Calling it an empty vault would have clients drop every item. */
    Uni<byte[]> content(HeadRow head) {
        return blobs.get(head.blobId())
                .map(blob -> blob.orElseThrow(() -> ErrorCode.UNAVAILABLE.because(
                        "the vault's content cannot be read just now", Duration.ofSeconds(2))));
    }

    /**
     * Records the write as pending, stores its blob, then moves the head. A crash between the steps leaves a pending row,
     * which the sweeper clears.
     *
     * @param alongside runs in the transaction that moves the head
     */
    Uni<VaultHead> write(
            VaultId vault,
            AccountId writer,
            Revision seen,
            byte[] frame,
            @Nullable VersionSignature signature,
            Function<Sql, Uni<?>> alongside) {
        VaultHead next = new VaultHead(vault, seen.next(random), clock.instant());
        UUID blob = Ids.generate(random);
        Function<Sql, Uni<Void>> pending = sql -> VersionTable.addPending(sql, blob, seen, next, writer, frame.length)
                .chain(added -> Steps.require(added, VaultVersions::stale));
        return Steps.when(signature == null, () -> checkMayBeUnsigned(vault, seen))
                .chain(() -> store(
                        blob,
                        frame,
                        pending,
                        sql -> VersionTable.moveHead(sql, seen, next, blob, signature, clock.instant())
                                .invoke(VaultVersions::checkMoved)
                                .invoke(() -> notices.announce(sql, ChangeNotice.of(vault)))
                                .chain(() -> alongside.apply(sql))
                                .replaceWithVoid()))
                .invoke(() -> thinning.written(next, frame.length))
                .replaceWith(next);
    }

    /** Blobs that lie beside the records share their transaction, so the disk is synced once and not three times. */
    private Uni<Void> store(UUID blob, byte[] frame, Function<Sql, Uni<Void>> before, Function<Sql, Uni<Void>> after) {
        if (blobs instanceof PostgresBlobStore beside) {
            return database.transaction(sql ->
                    before.apply(sql).chain(() -> beside.put(sql, blob, frame)).chain(() -> after.apply(sql)));
        }
        return database.statements(before).chain(() -> blobs.put(blob, frame)).chain(() -> commit(blob, after));
    }

    /** This settles the mode, since the head moves only from the revision that was looked at. */
    private Uni<?> checkMayBeUnsigned(VaultId vault, Revision seen) {
        return newestSignature(vault)
                .call(newest -> Steps.require(newest.head().equals(seen), VaultVersions::stale))
                .invoke(newest -> SignatureRules.checkMayBeUnsigned(vault, newest.signature()));
    }

    /**
     * A refusal from inside the transaction is a sure rollback, and the sweeper may have passed before the blob arrived,
     * so the blob goes at once. After any other failure, a missed deadline included, the head may yet point at it.
     */
    private Uni<Void> commit(UUID blob, Function<Sql, Uni<Void>> work) {
        AtomicBoolean refused = new AtomicBoolean();
        return database.transaction(
                        sql -> work.apply(sql).onFailure(ProblemException.class).invoke(() -> refused.set(true)))
                .onFailure(failure -> refused.get())
                .call(() -> blobs.delete(blob).onFailure().recoverWithNull());
    }

    private static void checkMoved(VersionTable.Move move) {
        if (move == VersionTable.Move.SWEPT) {
            throw ErrorCode.UNAVAILABLE.because(
                    "the write took too long and was dropped; send it again", Duration.ofSeconds(1));
        } else if (move == VersionTable.Move.STALE) {
            throw stale();
        }
    }

    private static ProblemException stale() {
        return ErrorCode.STALE_REVISION.because("the vault has changed; read it, merge and write again");
    }
}

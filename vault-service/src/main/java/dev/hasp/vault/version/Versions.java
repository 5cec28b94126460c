package dev.hasp.vault.version;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VersionSignature;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.version.VersionRow.State;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a vault's head and moves it. The caller has already decided who may. */
@Singleton
class Versions {
    private final VaultDatabase database;
    private final BlobStore blobs;
    private final Clock clock;
    private final SecureRandom random;

    Versions(VaultDatabase database, BlobStore blobs, Clock clock, SecureRandom random) {
        this.database = database;
        this.blobs = blobs;
        this.clock = clock;
        this.random = random;
    }

    Uni<Optional<HeadRow>> head(VaultId vault) {
        return database.statements(sql -> sql.find(HeadRow.class, vault.uuid()));
    }

    /** One statement, however many vaults there are. */
    Uni<List<VaultHeads.Head>> heads(List<VaultId> vaults) {
        if (vaults.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        return database.statements(sql -> sql.list(
                        VersionRow.class,
                        "select v from HeadRow h join VersionRow v on v.blobId = h.blobId where h.vaultId in ?1",
                        vaults.stream().map(VaultId::uuid).toList()))
                .map(rows -> rows.stream()
                        .map(VersionRow::toHead)
                        .collect(Collectors.toMap(VaultHeads.Head::id, head -> head)))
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
     * which the sweeper clears. The first look at the head saves a stale writer the cost of storing a blob. It also
     * settles the mode, since the head moves only from the revision that was looked at.
     */
    Uni<VaultHead> write(
            VaultId vault, AccountId writer, Revision seen, byte[] frame, @Nullable VersionSignature signature) {
        return write(vault, writer, seen, frame, signature, sql -> Steps.done());
    }

    /** @param alongside runs in the transaction that moves the head */
    Uni<VaultHead> write(
            VaultId vault,
            AccountId writer,
            Revision seen,
            byte[] frame,
            @Nullable VersionSignature signature,
            Function<Sql, Uni<?>> alongside) {
        VaultHead next = new VaultHead(vault, seen.next(random), clock.instant());
        UUID blob = Ids.generate(random);
        return head(vault)
                .call(head -> Steps.require(HeadRow.revisionOf(head).equals(seen), Versions::stale))
                .invoke(head -> {
                    if (signature == null) {
                        SignatureRules.checkMayBeUnsigned(vault, head.flatMap(HeadRow::signature));
                    }
                })
                .chain(() -> database.statements(sql -> sql.insert(new VersionRow(blob, next, writer, frame.length))))
                .chain(() -> blobs.put(blob, frame))
                .chain(() -> commit(
                        seen, next, blob, sql -> keep(sql, vault, signature).call(() -> alongside.apply(sql))))
                .replaceWith(next);
    }

    /**
     * A refusal from inside the transaction is a sure rollback, and the sweeper may have passed before the blob arrived,
     * so the blob goes at once. After any other failure, a missed deadline included, the head may yet point at it.
     */
    private Uni<Void> commit(Revision seen, VaultHead next, UUID blob, Function<Sql, Uni<?>> alongside) {
        AtomicBoolean refused = new AtomicBoolean();
        return database.transaction(sql -> moveHead(sql, seen, next, blob)
                        .call(() -> alongside.apply(sql))
                        .onFailure(ProblemException.class)
                        .invoke(() -> refused.set(true)))
                .onFailure(failure -> refused.get())
                .call(() -> blobs.delete(blob).onFailure().recoverWithNull());
    }

    private Uni<Void> moveHead(Sql sql, Revision seen, VaultHead next, UUID blob) {
        UUID vault = next.id().uuid();
        Instant now = clock.instant();
        Supplier<Uni<Integer>> move = () -> seen.equals(Revision.NONE)
                ? sql.executeNative(
                        "insert into vault.heads values (?1, ?2, ?3) on conflict do nothing",
                        vault,
                        next.revision().text(),
                        blob)
                : sql.execute(
                        "update HeadRow set revision = ?2, blobId = ?3 where vaultId = ?1 and revision = ?4",
                        vault,
                        next.revision().text(),
                        blob,
                        seen.text());
        // The claim comes first, because a head cannot point at a row that the sweeper has removed.
        return sql.execute(
                        "update VersionRow set state = ?2, stateAt = ?3 where blobId = ?1 and state = ?4",
                        blob,
                        State.HEAD,
                        now,
                        State.PENDING)
                .chain(claimed -> Steps.require(
                        claimed == 1,
                        () -> ErrorCode.UNAVAILABLE.because(
                                "the write took too long and was dropped; send it again", Duration.ofSeconds(1))))
                .chain(move::get)
                .chain(moved -> Steps.require(moved == 1, Versions::stale))
                .chain(() -> retireHead(sql, next.id(), now))
                .replaceWithVoid();
    }

    private static Uni<Void> keep(Sql sql, VaultId vault, @Nullable VersionSignature signature) {
        return signature == null
                ? Steps.done()
                : sql.execute(
                                "update HeadRow set signature = ?2 where vaultId = ?1",
                                vault.uuid(),
                                Json.writeText(signature))
                        .replaceWithVoid();
    }

    /** Marks as replaced the version that the vault's head has just left. */
    static Uni<Integer> retireHead(Sql sql, VaultId vault, Instant now) {
        return sql.execute(
                "update VersionRow set state = ?2, stateAt = ?3 where vaultId = ?1 and state = ?4"
                        + " and blobId not in (select h.blobId from HeadRow h where h.vaultId = ?1)",
                vault.uuid(),
                State.REPLACED,
                now,
                State.HEAD);
    }

    private static ProblemException stale() {
        return ErrorCode.STALE_REVISION.because("the vault has changed; read it, merge and write again");
    }
}

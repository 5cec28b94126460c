package dev.hasp.vault.quota;

import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.thinning.HistoryThinning;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Holds writes to their storage quota, and to the {@link HistoryBound} that follows from it. A write is checked in its own
 * transaction, after the trigger has counted it and while it holds the count's row, so writes in parallel cannot pass a
 * quota together. The bound is looked at only before, since the quota limits what they can pass that by. Without a quota
 * it costs nothing.
 */
@Singleton
public class StorageQuotas {
    /** Runs in the write's transaction, after the write, and fails it if there was no room. */
    public interface Check {
        Check NONE = sql -> Steps.done();

        Uni<Void> run(Sql sql);

        default Check then(Check next) {
            return sql -> run(sql).chain(() -> next.run(sql));
        }
    }

    private final VaultDatabase database;
    private final UsageTable usage;
    private final BlobStore blobs;
    private final OrgDirectory orgs;
    private final HistoryThinning thinning;

    StorageQuotas(
            VaultDatabase database, UsageTable usage, BlobStore blobs, OrgDirectory orgs, HistoryThinning thinning) {
        this.database = database;
        this.usage = usage;
        this.blobs = blobs;
        this.orgs = orgs;
        this.thinning = thinning;
    }

    /** For what a migration brings in, which its owner held already. A built-in quota then starts to count anew. */
    public static Uni<Void> excuse(Sql sql, VaultId vault) {
        return UsageTable.forgetHeld(sql, vault);
    }

    /** For an upload. It is refused in its transaction, which the repeat of one that was stored never reaches. */
    public Uni<Check> forNewAttachment(WritePermit permit) {
        if (permit.limit().isEmpty()) {
            return just(Check.NONE);
        }
        return current(permit)
                .chain(use -> history(permit, use))
                .map(history -> check(permit)
                        .then(sql -> Steps.require(!history.isReached(), () -> history.full(permit.holder()))));
    }

    /** It comes out of the trash, so only the quota can refuse it. */
    public Uni<Check> forRestoredAttachment(WritePermit permit) {
        return permit.limit().isEmpty() ? just(Check.NONE) : current(permit).replaceWith(check(permit));
    }

    /** Refuses at once a version that cannot fit. One that does not add to the vault always passes. */
    public Uni<Check> forVersion(WritePermit permit, Revision seen, byte[] frame) {
        if (permit.limit().isEmpty()) {
            return just(Check.NONE);
        }
        return current(permit)
                .chain(use -> withinQuota(permit, use, seen, frame)
                        .chain(quota -> QuotaRules.isStale(use, seen)
                                ? just(quota)
                                : withinHistory(permit, use, frame).map(quota::then)));
    }

    private Uni<Check> withinQuota(WritePermit permit, UsageTable.Use use, Revision seen, byte[] frame) {
        return switch (QuotaRules.judge(permit, use, seen, frame.length)) {
            case PASSES -> just(Check.NONE);
            case CHECK_WHEN_WRITTEN -> just(check(permit));
            case TOO_LARGE ->
                growthOfItems(permit, use.head(), frame).map(items -> {
                    long growth = QuotaRules.growth(use, frame.length);
                    if (items > QuotaRules.SMALL_EDIT_BYTES) {
                        throw permit.full(use, growth);
                    }
                    return items <= 0 ? Check.NONE : smallEdit(permit, use, growth);
                });
        };
    }

    /** The server cannot tell a changed password from a new item, so it bounds what all of them add. */
    private static Check smallEdit(WritePermit permit, UsageTable.Use use, long growth) {
        long quota = permit.ceiling(use);
        return sql -> UsageTable.addSmallEdit(sql, permit, quota, growth)
                .chain(added ->
                        Steps.require(added <= QuotaRules.roomForSmallEdits(quota), () -> permit.full(use, growth)));
    }

    private Uni<Check> withinHistory(WritePermit permit, UsageTable.Use use, byte[] frame) {
        return history(permit, use).chain(history -> {
            if (history.mustWaitForBackup()) {
                throw HistoryBound.backupIsRunning();
            }
            Check room = history.isReserveSpent() ? sql -> thinning.makeRoom(sql, permit.vault()) : Check.NONE;
            if (!history.isReached() || QuotaRules.growth(use, frame.length) <= QuotaRules.SMALL_EDIT_BYTES) {
                return just(room);
            }
            return growthOfItems(permit, use.head(), frame)
                    .chain(items ->
                            Steps.require(items <= QuotaRules.SMALL_EDIT_BYTES, () -> history.full(permit.holder())))
                    .replaceWith(room);
        });
    }

    /** A history that seems full is thinned first, so that a burst is not refused for what the next sweep would drop. */
    private Uni<HistoryBound> history(WritePermit permit, UsageTable.Use use) {
        HistoryBound unthinned = permit.history(use, 0);
        if (!unthinned.isReached()) {
            return just(unthinned);
        }
        return thinning.thin(permit.vault())
                .chain(waiting -> database.statements(sql -> usage.read(sql, permit))
                        .map(thinned -> permit.history(thinned, waiting)));
    }

    /**
     * Leaves out the header, since a deletion, or the new key after a member's removal, can come with a signature or a
     * reader more. Nothing is excused in a first version, or beside a header that the members do not explain.
     */
    private Uni<Integer> growthOfItems(WritePermit permit, Optional<UsageTable.Head> head, byte[] frame) {
        if (head.isEmpty()) {
            return just(Integer.MAX_VALUE);
        }
        int content = VaultFrame.contentLength(frame);
        return permit.org()
                .map(terms -> orgs.vaultsOf(terms.org()).map(OrgDirectory.OrgVaults::members))
                .orElseGet(() -> just(1L))
                .chain(members -> !QuotaRules.explainsHeader(members, frame.length - content)
                        ? just(Integer.MAX_VALUE)
                        : blobs.get(head.get().blob())
                                .map(before -> before.map(old -> content - VaultFrame.contentLength(old))
                                        .orElse(Integer.MAX_VALUE)));
    }

    /** An organization is counted anew only after its list of vaults has changed. */
    private Uni<UsageTable.Use> current(WritePermit permit) {
        Supplier<Uni<UsageTable.Use>> read = () -> database.statements(sql -> usage.read(sql, permit));
        return read.get()
                .chain(use -> permit.org()
                        .filter(terms -> use.vaultList() < terms.vaultList())
                        .map(terms -> orgs.vaultsOf(terms.org())
                                .chain(vaults -> usage.recount(terms.org(), vaults))
                                .chain(read::get))
                        .orElseGet(() -> just(use)))
                .chain(use -> permit.builtIn() && use.heldBefore().isEmpty()
                        ? usage.noteHeld(permit).chain(read::get)
                        : just(use));
    }

    private Check check(WritePermit permit) {
        return sql ->
                usage.read(sql, permit).chain(use -> Steps.require(permit.holds(use, 0), () -> permit.full(use, 0)));
    }

    private static <T> Uni<T> just(T value) {
        return Uni.createFrom().item(value);
    }
}

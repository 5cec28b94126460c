package dev.hasp.vault.thinning;

import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.database.Sql;
import dev.hasp.service.sweep.Sweep;
import dev.hasp.vault.VaultDatabase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jboss.logging.Logger;

/** Applies {@link ThinningRules}: at each sweep, in the middle of a burst, and before a full history refuses anything. */
@Singleton
public class HistoryThinning implements Sweep {
    private static final Logger LOG = Logger.getLogger(HistoryThinning.class);

    private static final Duration DAY = Duration.ofDays(1);
    private static final int BATCH = 500;
    /** A burst does not wait for the sweep, before which it could fill a disk. */
    private static final int BYTES_BETWEEN_ROUNDS = 256 * 1024 * 1024;

    private static final int WRITES_BETWEEN_ROUNDS = 2048;

    private final VaultDatabase database;
    private final DoomedVersions doomed;
    private final VertxContexts contexts;
    private final Clock clock;

    HistoryThinning(VaultDatabase database, DoomedVersions doomed, VertxContexts contexts, Clock clock) {
        this.database = database;
        this.doomed = doomed;
        this.contexts = contexts;
        this.clock = clock;
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return judgeAll(now).chain(doomed::deleteAll);
    }

    /** Now and then starts a round, for which the write does not wait. Its version's number decides, so nothing is counted. */
    public void written(VaultHead head, int bytes) {
        int every = Integer.highestOneBit(Math.min(WRITES_BETWEEN_ROUNDS, BYTES_BETWEEN_ROUNDS / bytes));
        if (head.revision().number() % every == 0) {
            contexts.fresh(() -> thin(head.id()))
                    .subscribe()
                    .with(done -> {}, failure -> LOG.warnf("Thinning failed and is left to the sweep: %s", failure));
        }
    }

    /** Thins one vault's latest versions. Gives the bytes that it has dropped and could not delete, as during a backup. */
    public Uni<Long> thin(VaultId vault) {
        return judge(vault, today())
                .chain(() -> doomed.deleteOf(vault))
                .chain(() -> database.statements(sql -> DoomedVersions.bytesOf(sql, vault)));
    }

    /**
     * Lets the version that this transaction has written take the place of an earlier one of today that came in the same
     * way. So whoever fills a history on purpose destroys nothing that it held.
     */
    public Uni<Void> makeRoom(Sql sql, VaultId vault) {
        Instant today = today();
        return ThinningTable.joinPastReserve(sql, vault, today, today.plus(DAY))
                .chain(day -> Steps.ifPresent(
                        ThinningRules.leastMissed(day), version -> ThinningTable.drop(sql, List.of(version))));
    }

    private Uni<Void> judgeAll(Instant now) {
        return database.statements(sql -> ThinningTable.unjudged(sql, now, BATCH))
                .call(due -> Steps.each(due, each -> judge(each.vault(), each.day())))
                .chain(due -> Steps.when(!due.isEmpty(), () -> judgeAll(now)));
    }

    /** The day before is judged along, since a burst that ran past midnight has left versions there that were its last. */
    private Uni<Void> judge(VaultId vault, Instant day) {
        return database.transaction(sql -> sql.lockName("thinning of " + vault)
                        .chain(() -> ThinningTable.written(sql, vault, day.minus(DAY), day.plus(DAY)))
                        .chain(versions -> ThinningTable.newest(sql, vault)
                                .chain(newest -> drop(sql, vault, day, versions, newest))))
                .chain(more -> Steps.when(more, () -> judge(vault, day)));
    }

    /** Gives whether there is more than these versions to judge. */
    private static Uni<Boolean> drop(Sql sql, VaultId vault, Instant day, List<WrittenVersion> versions, long newest) {
        List<WrittenVersion> dropped = ThinningRules.dropped(versions, newest);
        boolean more = versions.size() == ThinningTable.PAGE && !dropped.isEmpty();
        long lastReplaced = versions.stream()
                .filter(version -> version.replaced() != null)
                .mapToLong(WrittenVersion::number)
                .max()
                .orElse(0);
        return Steps.when(!dropped.isEmpty(), () -> ThinningTable.drop(sql, dropped))
                .chain(() ->
                        Steps.when(!more, () -> ThinningTable.markJudged(sql, vault, day, day.plus(DAY), lastReplaced)))
                .replaceWith(more);
    }

    private Instant today() {
        return clock.instant().truncatedTo(ChronoUnit.DAYS);
    }
}

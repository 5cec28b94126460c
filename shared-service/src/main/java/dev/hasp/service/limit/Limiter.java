package dev.hasp.service.limit;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.service.database.Database;
import dev.hasp.service.database.Sql;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/**
 * Token buckets. Each stays locked from its reading to the end of the transaction, so requests in parallel, on any
 * replica, are counted one after the other.
 */
@Singleton
public class Limiter {

    private static final Logger LOG = Logger.getLogger(Limiter.class);

    /** A bucket, and the time in epoch milliseconds at which it is full again. */
    private record Level(Bucket bucket, long fullAt) {}

    private final double scale;
    private final Clock clock;

    Limiter(Settings settings, Clock clock) {
        this.scale = settings.rateLimitScale();
        this.clock = clock;
    }

    /** Takes one token or fails with {@code rate_limited}. A rollback gives the token back. */
    public Uni<Void> spend(Sql sql, Limit limit, String subject) {
        return spend(sql, List.of(limit.of(subject)));
    }

    /** Takes one token from each bucket, or none at all. No two may be of one limit. */
    public Uni<Void> spend(Sql sql, List<Bucket> buckets) {
        return lock(sql, buckets).invoke(this::checkRoom).chain(levels -> move(sql, levels, 1));
    }

    /** Takes a token in a transaction of its own, so that it stays spent whatever becomes of the request. */
    public Uni<Void> spendApart(Database database, Bucket bucket) {
        return database.transaction(sql -> spend(sql, List.of(bucket)))
                // A database that has gone silent still has this context, so there is no going on.
                .onFailure(failure ->
                        bucket.limit().whenDown() == Limit.WhenDown.ALLOW && !isRefusal(failure) && !Database.isInUse())
                .recoverWithNull();
    }

    /** Waits and refuses exactly as {@link #spend} would, and takes nothing. */
    public Uni<Void> check(Sql sql, List<Bucket> buckets) {
        return lock(sql, buckets).invoke(this::checkRoom).replaceWithVoid();
    }

    /** For a try that has turned out to be honest. */
    public Uni<Void> giveBack(Sql sql, List<Bucket> buckets) {
        return lock(sql, buckets).chain(levels -> move(sql, levels, -1));
    }

    public static boolean isRefusal(Throwable failure) {
        return failure instanceof ProblemException problem && problem.code() == ErrorCode.RATE_LIMITED;
    }

    /** Always in the table's order, so that no two transactions wait for each other. */
    private static Uni<List<Level>> lock(Sql sql, List<Bucket> buckets) {
        Map<Limit, Bucket> ordered = new EnumMap<>(Limit.class);
        buckets.forEach(bucket -> ordered.put(bucket.limit(), bucket));
        List<Level> full =
                ordered.values().stream().map(bucket -> new Level(bucket, 0)).toList();
        return upsert(sql, full, "bucket.full_at")
                .map(rows -> rows.stream()
                        .map(row -> new Level(
                                requireNonNull(ordered.get(Limit.valueOf((String) row[0]))),
                                ((Number) row[1]).longValue()))
                        .toList());
    }

    private void checkRoom(List<Level> levels) {
        long now = clock.millis();
        ToLongFunction<Level> wait = level -> level.bucket().limit().waitMillis(level.fullAt(), now, scale);
        Level emptiest = Collections.max(levels, Comparator.comparingLong(wait));
        long millis = wait.applyAsLong(emptiest);
        if (millis > 0) {
            throw ErrorCode.RATE_LIMITED.because(
                    emptiest.bucket().limit().refusal(), Duration.ofSeconds((millis + 999) / 1000));
        }
    }

    private Uni<Void> move(Sql sql, List<Level> levels, int tokens) {
        long now = clock.millis();
        List<Level> moved = levels.stream()
                .map(level -> new Level(
                        level.bucket(),
                        Math.max(level.fullAt(), now)
                                + tokens * level.bucket().limit().refillMillis(scale)))
                .toList();
        return upsert(sql, moved, "excluded.full_at").replaceWithVoid();
    }

    private static Uni<List<Object[]>> upsert(Sql sql, List<Level> levels, String whenPresent) {
        String rows = IntStream.range(0, levels.size())
                .mapToObj(i -> "(?" + (3 * i + 1) + ", ?" + (3 * i + 2) + ", ?" + (3 * i + 3) + ")")
                .collect(Collectors.joining(", "));
        Object[] values = levels.stream()
                .flatMap(level -> Stream.<Object>of(
                        level.bucket().limit().name(), level.bucket().subject(), level.fullAt()))
                .toArray();
        return sql.rowsNative(
                        "insert into {schema}.rate_limits as bucket values " + rows
                                + " on conflict (name, subject) do update set full_at = " + whenPresent
                                + " returning name, full_at",
                        values)
                .onFailure()
                .transform(Limiter::down);
    }

    private static ProblemException down(Throwable failure) {
        LOG.warnf("A limit cannot be counted: %s", failure.toString());
        return ErrorCode.UNAVAILABLE.because(
                "the server cannot use its database just now; try again", Duration.ofSeconds(2));
    }
}

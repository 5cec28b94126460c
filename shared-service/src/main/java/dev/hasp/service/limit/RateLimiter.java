package dev.hasp.service.limit;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Database;
import dev.hasp.service.database.Sql;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/**
 * Token buckets. Each stays locked from its reading to the end of the transaction, so requests in parallel, on any
 * replica, are counted one after the other.
 */
@Singleton
public class RateLimiter {

    private static final Logger LOG = Logger.getLogger(RateLimiter.class);

    /** A bucket, and the time in epoch milliseconds at which it is full again. */
    private record Level(LimitBucket bucket, long fullAt) {}

    private final double scale;
    private final Clock clock;

    RateLimiter(Settings settings, Clock clock) {
        this.scale = settings.rateLimitScale();
        this.clock = clock;
    }

    /** Takes one token or fails with {@code rate_limited}. A rollback gives the token back. */
    public Uni<Void> spend(Sql sql, Limit limit, String subject) {
        return spend(sql, List.of(limit.of(subject)));
    }

    /** Takes one token from each bucket, or none at all. No two may be of one limit. */
    public Uni<Void> spend(Sql sql, List<LimitBucket> buckets) {
        return lock(sql, buckets).invoke(this::checkRoom).chain(levels -> move(sql, levels, 1));
    }

    /** Takes a token outside any transaction, so that it stays spent whatever becomes of the request. */
    public Uni<Void> spendApart(Database database, LimitBucket bucket) {
        return database.statements(sql -> takeIfThere(sql, bucket))
                .chain(taken -> Steps.when(!taken, () -> database.transaction(sql -> spend(sql, List.of(bucket)))))
                // A database that has gone silent in a transaction still has this context, so there is no going on.
                .onFailure(failure -> bucket.limit().whenDown() == Limit.WhenDown.ALLOW
                        && !isRefusal(failure)
                        && !Database.isInTransaction())
                .recoverWithNull();
    }

    /** Waits and refuses exactly as {@link #spend} would, and takes nothing. It is one statement. */
    public Uni<Void> check(Sql sql, List<LimitBucket> buckets) {
        return lock(sql, buckets).invoke(this::checkRoom).replaceWithVoid();
    }

    /** For a try that has turned out to be honest. */
    public Uni<Void> giveBack(Sql sql, List<LimitBucket> buckets) {
        return lock(sql, buckets).chain(levels -> move(sql, levels, -1));
    }

    public static boolean isRefusal(Throwable failure) {
        return failure instanceof ProblemException problem && problem.code() == ErrorCode.RATE_LIMITED;
    }

    /** The usual case in one statement. Only {@link #spend} can say how long to wait. */
    private Uni<Boolean> takeIfThere(Sql sql, LimitBucket bucket) {
        long now = clock.millis();
        Limit limit = bucket.limit();
        return sql.exists("""
                insert into {schema}.rate_limits as bucket (name, subject, full_at)
                values ($1, $2, cast($3 as bigint) + $4) on conflict (name, subject)
                do update set full_at = greatest(bucket.full_at, $3) + $4 where bucket.full_at <= $5 returning 1
                """, limit, bucket.subject(), now, limit.refillMillis(scale), now + limit.slackMillis(scale))
                .onFailure()
                .transform(RateLimiter::down);
    }

    /** Always in the table's order, so that no two transactions wait for each other. */
    private static Uni<List<Level>> lock(Sql sql, List<LimitBucket> buckets) {
        List<Level> full = buckets.stream()
                .sorted(Comparator.comparing(LimitBucket::limit))
                .map(bucket -> new Level(bucket, 0))
                .toList();
        return upsert(sql, full, "bucket.full_at");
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

    private static Uni<List<Level>> upsert(Sql sql, List<Level> levels, String whenPresent) {
        Map<String, LimitBucket> named = levels.stream()
                .map(Level::bucket)
                .collect(Collectors.toMap(bucket -> bucket.limit().name(), bucket -> bucket));
        return sql.list(
                        row -> new Level(requireNonNull(named.get(row.text("name"))), row.bigint("full_at")),
                        """
                insert into {schema}.rate_limits as bucket (name, subject, full_at)
                select * from unnest(cast($1 as text[]), cast($2 as text[]), cast($3 as bigint[]))
                on conflict (name, subject) do update set full_at = %s returning name, full_at
                """.formatted(whenPresent),
                        levels.stream()
                                .map(level -> level.bucket().limit().name())
                                .toList(),
                        levels.stream().map(level -> level.bucket().subject()).toList(),
                        levels.stream().map(Level::fullAt).toList())
                .onFailure()
                .transform(RateLimiter::down);
    }

    private static ProblemException down(Throwable failure) {
        LOG.warnf("A limit cannot be counted: %s", failure.toString());
        return ErrorCode.UNAVAILABLE.because(
                "the server cannot use its database just now; try again", Duration.ofSeconds(2));
    }
}

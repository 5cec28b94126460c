package dev.hasp.service.limit;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.database.Sql;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** Token buckets, each spent by one atomic statement. */
@Singleton
public class Limiter {
    private final double scale;
    private final Clock clock;

    Limiter(Settings settings, Clock clock) {
        this.scale = settings.rateLimitScale();
        this.clock = clock;
    }

    /** Takes one token or fails with {@code rate_limited}. A rollback gives the token back. */
    public Uni<Void> spend(Sql sql, Limit limit, String subject) {
        long now = clock.millis();
        long refill = limit.refillMillis(scale);
        return sql.executeNative(
                        """
                        insert into {schema}.rate_limits as bucket values (?1, ?2, ?3)
                        on conflict (name, subject) do update set full_at = greatest(bucket.full_at + ?4, excluded.full_at)
                        where bucket.full_at <= ?5
                        """,
                        limit.name(),
                        Bytes.utf8(subject).sha256().toBase64(),
                        now + refill,
                        refill,
                        now + (limit.burst(scale) - 1) * refill)
                .invoke(spent -> {
                    if (spent == 0) {
                        throw ErrorCode.RATE_LIMITED.because(limit.refusal(), Duration.ofMillis(refill));
                    }
                })
                .replaceWithVoid();
    }
}

package dev.hasp.service.idempotency;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs a write once per key, and answers a repeat with the first outcome. A refusal rolls back and leaves the key free. */
@Singleton
public class Idempotency {
    /** Far longer than a signature stays fresh, so a replay always meets its key. */
    private static final Duration KEEP = Duration.ofHours(24);

    private final Clock clock;

    Idempotency(Clock clock) {
        this.clock = clock;
    }

    /** The outcome is stored in the clear, so it must hold no secret. */
    public <T> Uni<T> once(Sql sql, KeyedWrite write, Class<T> type, Supplier<Uni<T>> work) {
        return claim(sql, write)
                .chain(first -> first
                        ? work.get()
                                .call(outcome -> sql.run(
                                        "update {schema}.idempotent_writes set outcome = $3 where account_id = $1 and key = $2",
                                        write.account().uuid(),
                                        write.key().text(),
                                        Json.writeText(outcome)))
                        : outcome(sql, write).map(json -> Json.read(json, type)));
    }

    public Uni<Void> once(Sql sql, KeyedWrite write, Supplier<Uni<Void>> work) {
        return claim(sql, write)
                .chain(first -> first ? work.get() : outcome(sql, write).replaceWithVoid());
    }

    /** Whether this very write has been committed before. */
    public Uni<Boolean> isDone(Sql sql, KeyedWrite write) {
        return stored(sql, write).map(Optional::isPresent);
    }

    /** A twin on another replica waits here until this transaction has ended. */
    private Uni<Boolean> claim(Sql sql, KeyedWrite write) {
        return sql.execute(
                        "insert into {schema}.idempotent_writes (account_id, key, fingerprint, outcome, expires_at) values ($1, $2, $3, '', $4) on conflict do nothing",
                        write.account().uuid(),
                        write.key().text(),
                        write.fingerprint(),
                        clock.instant().plus(KEEP))
                .map(inserted -> inserted == 1);
    }

    private static Uni<String> outcome(Sql sql, KeyedWrite write) {
        return stored(sql, write)
                .map(found -> found.orElseThrow(() -> ErrorCode.IDEMPOTENCY_KEY_REUSED.because(
                        "this Idempotency-Key was already used for a different request")));
    }

    private static Uni<Optional<String>> stored(Sql sql, KeyedWrite write) {
        return sql.first(
                row -> row.text("outcome"),
                "select outcome from {schema}.idempotent_writes where account_id = $1 and key = $2 and fingerprint = $3",
                write.account().uuid(),
                write.key().text(),
                write.fingerprint());
    }
}

package dev.hasp.cli.cache;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import dev.hasp.cli.cache.Freshness.Stamp;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Something from the server, and when the server last stood by it. Any number of callers share one load. */
final class ConfirmedValue<T> {
    /** A failure is repeated for this long without a call, so that callers who retry cause no storm. */
    private static final Duration FAILURE_LIFETIME = Duration.ofSeconds(1);

    /** How long a silent server is waited for, when a stale value may be served. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Function<Optional<T>, T> loader;
    private final Executor executor;
    private final Freshness freshness;
    private @Nullable Stamped<T> held;
    private @Nullable Stamped<Throwable> failure;
    private @Nullable Stamped<CompletableFuture<T>> running;

    /** @param loader gets the value so far, and blocks until it has the present one */
    ConfirmedValue(Function<Optional<T>, T> loader, Executor executor, Freshness freshness) {
        this.loader = loader;
        this.executor = executor;
        this.freshness = freshness;
    }

    /** Never blocks. The result is complete at once if the value is confirmed. */
    synchronized CompletableFuture<T> get() {
        Stamp now = freshness.now();
        Stamped<T> known = held;
        if (known != null && known.at().isCurrent(Freshness.LIFETIME, now)) {
            return completedFuture(known.value());
        }
        CompletableFuture<T> loaded = load(now);
        if (known == null || !freshness.allowsStale(known.at())) {
            return loaded;
        }
        if (failure != null || (running != null && !running.at().isWithin(PATIENCE, now))) {
            return completedFuture(known.value());
        }
        return loaded.completeOnTimeout(known.value(), PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionallyCompose(
                        failed -> peek().map(CompletableFuture::completedFuture).orElseGet(() -> failedFuture(failed)));
    }

    /** Loads in the background if half the lifetime is over, so that steady callers never wait. */
    synchronized void renew() {
        Stamp now = freshness.now();
        boolean isDue = held != null && !held.at().isCurrent(Freshness.LIFETIME.dividedBy(2), now);
        if (isDue && running == null && (failure == null || !failure.at().isCurrent(FAILURE_LIFETIME, now))) {
            start(new CompletableFuture<>(), now);
        }
    }

    /** Records that another call, begun at that moment, showed the value to be the present one. */
    synchronized boolean confirmIf(Predicate<T> isPresent, Stamp at) {
        if (held == null || !isPresent.test(held.value())) {
            return false;
        }
        held = new Stamped<>(held.value(), at);
        failure = null;
        return true;
    }

    /** Whatever is held, however old. */
    synchronized Optional<T> peek() {
        return Optional.ofNullable(held).map(Stamped::value);
    }

    /** Whether what is held has outlived its confirmation, and the server does not answer. */
    synchronized boolean isStale() {
        Stamp now = freshness.now();
        return held != null
                && !held.at().isCurrent(Freshness.LIFETIME, now)
                && (failure != null || (running != null && !running.at().isWithin(PATIENCE, now)));
    }

    private synchronized CompletableFuture<T> load(Stamp asked) {
        Stamp now = freshness.now();
        Stamped<CompletableFuture<T>> begun = running;
        if (begun != null) {
            // A load from before an expiry may have missed the write that caused it.
            return begun.at().epoch() >= asked.epoch()
                    ? begun.value().copy()
                    : begun.value().handle((value, failed) -> asked).thenCompose(this::load);
        }
        if (failure != null && failure.at().isCurrent(FAILURE_LIFETIME, now)) {
            return failedFuture(failure.value());
        }
        var result = new CompletableFuture<T>();
        start(result, now);
        return result.copy();
    }

    private void start(CompletableFuture<T> result, Stamp now) {
        running = new Stamped<>(result, now);
        executor.execute(() -> run(result, now));
    }

    private void run(CompletableFuture<T> result, Stamp begun) {
        T value;
        try {
            value = loader.apply(peek());
        } catch (RuntimeException | Error e) {
            synchronized (this) {
                // Only an outage leaves something to serve stale. What was refused, or failed a check, is gone.
                held = Freshness.isOutage(e) ? held : null;
                failure = new Stamped<>(e, new Stamp(freshness.now().millis(), begun.epoch()));
                running = null;
            }
            result.completeExceptionally(e);
            return;
        }
        synchronized (this) {
            held = new Stamped<>(value, begun);
            failure = null;
            running = null;
        }
        result.complete(value);
    }

    private record Stamped<V>(V value, Stamp at) {}
}

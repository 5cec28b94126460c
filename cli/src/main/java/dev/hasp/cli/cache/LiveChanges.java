package dev.hasp.cli.cache;

import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.live.Change;
import dev.hasp.client.live.ChangeListener;
import dev.hasp.client.live.Watch;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a stream of live changes open if the server allows one. It only makes changes arrive sooner, so the cache does
 * without it when streams are turned off, or the account has its 32 already.
 */
final class LiveChanges implements ChangeListener, AutoCloseable {
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMinutes(1);

    private final UnlockedAccount account;
    private final Clock clock;
    private final Runnable onChange;
    private Instant nextAttempt = Instant.MIN;
    private @Nullable Watch watch;
    private boolean closed;

    LiveChanges(UnlockedAccount account, Clock clock, Runnable onChange) {
        this.account = account;
        this.clock = clock;
        this.onChange = onChange;
    }

    /** Whether the caller is to {@link #connect}. It is told so once for each attempt. */
    synchronized boolean isDue() {
        boolean isDue = !closed && clock.instant().isAfter(nextAttempt);
        nextAttempt = isDue ? Instant.MAX : nextAttempt;
        return isDue;
    }

    void connect() {
        try {
            keep(account.watch(this));
        } catch (HaspException | IllegalStateException refusedOrLocked) {
            retryLater();
        }
    }

    @Override
    public void changed(Change change) {
        onChange.run();
    }

    /** The session may have been revoked, which a confirmation then finds. */
    @Override
    public void failed(RuntimeException cause) {
        retryLater();
        onChange.run();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (watch != null) {
            watch.close();
        }
    }

    private synchronized void keep(Watch opened) {
        watch = opened;
        if (closed) {
            opened.close();
        }
    }

    private synchronized void retryLater() {
        nextAttempt = clock.instant().plus(BETWEEN_ATTEMPTS);
    }
}

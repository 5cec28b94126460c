package dev.hasp.service.traffic;

import dev.hasp.api.error.ProblemException;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one request holds of a {@link FairQueue}. Whoever makes one must release it. Any thread may call it.
 *
 * @param <K> names a line
 */
public final class Turn<K> {

    /** Less than the 15 seconds after which the SDK gives up on an attempt. */
    public static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private final FairQueue<K> queue;
    private final K line;
    private FairQueue.@Nullable Waiter waiter;
    private long held;
    private boolean released;

    public Turn(FairQueue<K> queue, K line) {
        this.queue = queue;
        this.line = line;
    }

    /**
     * Waits until it holds that much in all, or the queue's whole room if that is less. It waits only once: if it later
     * needs more than is free, it is refused, since two who held a part and waited for more could block each other.
     */
    public Uni<Void> await(long weight, Duration patience, Supplier<ProblemException> refusal) {
        synchronized (queue) {
            if (tryHold(weight)) {
                return Steps.done();
            }
            if (released || held > 0 || waiter != null) {
                return Uni.createFrom().failure(refusal.get());
            }
        }
        return Uni.createFrom().emitter(result -> {
            Context context = Vertx.currentContext();
            long timer = context.owner().setTimer(Math.max(1, patience.toMillis()), late -> withdraw());
            result.onTermination(() -> context.owner().cancelTimer(timer));
            enter(
                    Math.min(weight, queue.room()),
                    () -> context.runOnContext(started -> result.complete(null)),
                    () -> context.runOnContext(refused -> result.fail(refusal.get())));
        });
    }

    /** As {@link #await}, without waiting. */
    boolean tryHold(long weight) {
        synchronized (queue) {
            long more = Math.max(0, Math.min(weight, queue.room()) - held);
            boolean holds = !released && (more == 0 || queue.tryEnter(more));
            if (holds) {
                held += more;
            }
            return holds;
        }
    }

    /** Whether it holds a part of the queue, and so does another. */
    boolean isShared() {
        synchronized (queue) {
            return held > 0 && queue.taken() > held;
        }
    }

    /** Ends the wait with a refusal, if it is still waiting. */
    public void withdraw() {
        synchronized (queue) {
            if (waiter != null && queue.withdraw(line, waiter)) {
                waiter.turnAway().run();
            }
        }
    }

    /** It is safe to repeat. */
    public void release() {
        synchronized (queue) {
            released = true;
            withdraw();
            queue.leave(held);
            held = 0;
        }
    }

    private void enter(long weight, Runnable start, Runnable turnAway) {
        synchronized (queue) {
            if (released || waiter != null) {
                turnAway.run();
                return;
            }
            Runnable hold = () -> {
                held += weight;
                start.run();
            };
            waiter = new FairQueue.Waiter(weight, hold, turnAway);
            queue.enter(line, waiter);
        }
    }
}

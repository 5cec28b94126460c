package dev.hasp.service.context;

import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Moves work to another context and brings its result back to the caller's. */
@ApplicationScoped
public class VertxContexts {
    /** Hashing this much takes well under a millisecond, which is less than a trip to a worker costs. */
    private static final int SMALL_BYTES = 256 * 1024;

    private final Vertx vertx;

    public VertxContexts(Vertx vertx) {
        this.vertx = vertx;
    }

    /** Runs the work on a new context, which shares no local state with the caller's. */
    public <T> Uni<T> fresh(Supplier<Uni<T>> work) {
        return Uni.createFrom().emitter(result -> {
            Context caller = vertx.getOrCreateContext();
            Context fresh = VertxContext.createNewDuplicatedContext(caller);
            VertxContextSafetyToggle.setContextSafe(fresh, true);
            fresh.runOnContext(started -> Uni.createFrom()
                    .deferred(work::get)
                    .subscribe()
                    .with(
                            item -> caller.runOnContext(back -> result.complete(item)),
                            failure -> caller.runOnContext(back -> result.fail(failure))));
        });
    }

    /** For work that may end on any thread. What follows it runs on the context that started it. */
    public static <T> Uni<T> returning(Uni<T> work) {
        return Uni.createFrom().deferred(() -> {
            Context caller = Vertx.currentContext();
            return caller == null ? work : work.emitOn(step -> caller.runOnContext(back -> step.run()));
        });
    }

    /** Cancels work that is late, and fails. Mutiny's own timer would wake another thread for each piece of work. */
    public <T> Uni<T> within(Duration limit, Uni<T> work) {
        return Uni.createFrom().emitter(result -> {
            long timer = vertx.setTimer(
                    limit.toMillis(),
                    due -> result.fail(new TimeoutException("no answer in " + limit.toSeconds() + " s")));
            Cancellable running = work.subscribe().with(result::complete, result::fail);
            result.onTermination(() -> {
                vertx.cancelTimer(timer);
                running.cancel();
            });
        });
    }

    /** Runs blocking work on a worker thread. */
    public <T> Uni<T> blocking(Callable<T> work) {
        return Uni.createFrom()
                .emitter(result -> vertx.getOrCreateContext()
                        .executeBlocking(work, false)
                        .onSuccess(result::complete)
                        .onFailure(result::fail));
    }

    /** For work whose cost grows with a body: it stays on the event loop only if the body is small. */
    public <T> Uni<T> sized(int bytes, Supplier<T> work) {
        return bytes <= SMALL_BYTES ? Uni.createFrom().item(work) : blocking(work::get);
    }
}

package dev.hasp.service.sweep;

import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.jboss.logging.Logger;

/** Runs every {@link Sweep} soon after start-up and then at intervals. */
@Singleton
public class Sweeper {
    private static final Logger LOG = Logger.getLogger(Sweeper.class);

    private final Instance<Sweep> sweeps;
    private final VertxContexts contexts;
    private final Clock clock;

    Sweeper(Instance<Sweep> sweeps, VertxContexts contexts, Clock clock) {
        this.sweeps = sweeps;
        this.contexts = contexts;
        this.clock = clock;
    }

    /** They run side by side, so that one which fails or is slow holds up no other. */
    @Scheduled(delayed = "1m", every = "10m")
    @NonBlocking
    void sweepAll() {
        sweeps.forEach(sweep -> run(sweep)
                .subscribe()
                .with(
                        done -> {},
                        failure -> LOG.warnf(
                                "%s failed and will run again: %s",
                                sweep.getClass().getSimpleName(), failure)));
    }

    /** Runs each sweep once, in turn. */
    public Uni<Void> sweepNow() {
        return Steps.each(sweeps, this::run);
    }

    private Uni<Void> run(Sweep sweep) {
        return contexts.fresh(() -> sweep.sweep(clock.instant()));
    }
}

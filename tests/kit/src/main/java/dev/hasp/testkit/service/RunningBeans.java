package dev.hasp.testkit.service;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.calls.CachedTokens;
import dev.hasp.cluster.calls.RemoteCalls;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.cluster.peers.PeerConnections;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.outbox.EventConsumer;
import dev.hasp.service.sweep.Sweeper;
import io.quarkus.arc.Arc;
import io.quarkus.arc.Unremovable;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The parts of the running application that the harness drives. */
@Singleton
@Unremovable
class RunningBeans {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Instance<EventConsumer> consumers;
    private final Sweeper sweeper;
    private final VertxContexts contexts;
    private final PeerConnections connections;
    private final Map<Service, RemoteCalls> callers = new ConcurrentHashMap<>();

    RunningBeans(
            Instance<EventConsumer> consumers,
            Sweeper sweeper,
            VertxContexts contexts,
            ClusterSettings settings,
            Vertx vertx) {
        this.consumers = consumers;
        this.sweeper = sweeper;
        this.contexts = contexts;
        this.connections = new PeerConnections(settings, vertx);
    }

    static RunningBeans get() {
        return Arc.container().select(RunningBeans.class).get();
    }

    Iterable<EventConsumer> consumers() {
        return consumers;
    }

    void sweep() {
        await(sweeper::sweepNow);
    }

    /** A JWT is judged by the real time, so these do not use the test's clock. */
    RemoteCalls callsOf(Service peer, Path keys) {
        return callers.computeIfAbsent(
                peer,
                first -> new RemoteCalls(
                        connections,
                        contexts,
                        new CachedTokens(
                                ServiceIdentities.read(keys, peer), contexts, Clock.systemUTC(), new SecureRandom())));
    }

    <T> T await(Supplier<Uni<T>> work) {
        return contexts.fresh(work).await().atMost(PATIENCE);
    }
}

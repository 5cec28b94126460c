package dev.hasp.cluster.events;

import dev.hasp.api.event.Event;
import dev.hasp.api.internal.Service;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.outbox.EventConsumer;
import dev.hasp.service.outbox.EventDeliveries;
import io.opentelemetry.context.Context;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.TracingMetadata;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * Hands events to this service's consumers, many at a time. One that fails moves to the retry topic and is then
 * acknowledged, so it holds up nothing behind it.
 */
@Singleton
class KafkaConsumers {
    private static final Logger LOG = Logger.getLogger(KafkaConsumers.class);
    private static final int AT_ONCE = 32;

    /** Most of these only wait for their time. */
    private static final int RETRIES_AT_ONCE = 2_048;

    private static final int REMEMBERED = 10_000;

    private final Instance<EventConsumer> consumers;
    private final KafkaPublisher publisher;
    private final VertxContexts contexts;
    private final Service self;
    private final TopicNames topics;
    private final KeyRing keys;
    private final Clock clock;

    /**
     * Consumers that write to a database are idempotent there. Mail cannot be, and this spares it the usual repeat, from a
     * relay that missed its acknowledgement.
     */
    private final Set<UUID> handled = new LinkedHashSet<>();

    KafkaConsumers(
            Instance<EventConsumer> consumers,
            KafkaPublisher publisher,
            VertxContexts contexts,
            Service self,
            ClusterSettings settings,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.consumers = consumers;
        this.publisher = publisher;
        this.contexts = contexts;
        this.self = self;
        this.topics = settings.topics();
        this.keys = keys.ring(KeyPurpose.OUTBOX, random);
        this.clock = clock;
    }

    void start(
            @Observes StartupEvent started,
            @Channel(KafkaChannels.INCOMING) Multi<Message<String>> incoming,
            @Channel(KafkaChannels.RETRIES) Multi<Message<String>> retries) {
        consume(incoming, AT_ONCE);
        consume(retries, RETRIES_AT_ONCE);
    }

    private void consume(Multi<Message<String>> records, int atOnce) {
        records.onItem()
                .transformToUni(
                        record -> handle(record).chain(() -> Uni.createFrom().completionStage(record::ack)))
                .merge(atOnce)
                .subscribe()
                .with(done -> {}, failure -> {
                    // A replica that went on without consuming would look healthy and deliver nothing.
                    LOG.error("Kafka can no longer be read, so this replica stops", failure);
                    io.quarkus.runtime.Quarkus.asyncExit(1);
                });
    }

    private Uni<Void> handle(Message<String> record) {
        EventEnvelope envelope;
        try {
            envelope = Json.read(Objects.toString(record.getPayload(), ""), EventEnvelope.class);
        } catch (BadJsonException e) {
            LOG.errorf("A record that is no event of Hasp's is skipped: %s", e.getMessage());
            return Steps.done();
        }
        EventEnvelope.Failure earlier = envelope.failure();
        if (earlier != null && !earlier.consumer().equals(self.label())) {
            return Steps.done();
        }
        Context trace = TracingMetadata.fromMessage(record)
                .map(TracingMetadata::getCurrentContext)
                .orElse(Context.root());
        Duration wait = earlier == null ? Duration.ZERO : Duration.between(clock.instant(), earlier.due());
        return Steps.when(
                        wait.compareTo(Duration.ZERO) > 0,
                        () -> Steps.done().onItem().delayIt().by(wait))
                .chain(() -> contexts.fresh(() -> deliver(envelope)))
                .onFailure()
                .recoverWithUni(failure -> failed(envelope, failure, trace));
    }

    private Uni<Void> deliver(EventEnvelope envelope) {
        if (wasHandled(envelope.id())) {
            return Steps.done();
        }
        Event event = envelope.open(keys);
        return EventDeliveries.withDeadline(Steps.each(consumers, consumer -> consumer.consume(envelope.id(), event)))
                .invoke(() -> remember(envelope.id()));
    }

    /** The record is acknowledged only once its successor is safe, however long Kafka is away. */
    private Uni<Void> failed(EventEnvelope envelope, Throwable failure, Context trace) {
        int attempts = envelope.attempts() + 1;
        Optional<Duration> delay = EventDeliveries.afterFailure(envelope.id(), attempts, failure);
        EventEnvelope next = envelope.with(new EventEnvelope.Failure(
                self.label(),
                attempts,
                EventDeliveries.reason(failure),
                clock.instant().plus(delay.orElse(Duration.ZERO))));
        return publisher
                .publish(delay.isPresent() ? topics.retry() : topics.dead(), next, trace)
                .onFailure()
                .invoke(refused -> LOG.warnf("Event %s waits for Kafka: %s", envelope.id(), refused.toString()))
                .onFailure()
                .retry()
                .withBackOff(Duration.ofSeconds(1), Duration.ofSeconds(30))
                .indefinitely();
    }

    private synchronized boolean wasHandled(UUID id) {
        return handled.contains(id);
    }

    private synchronized void remember(UUID id) {
        handled.add(id);
        if (handled.size() > REMEMBERED) {
            handled.remove(handled.iterator().next());
        }
    }
}

package dev.hasp.cluster.events;

import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.json.Json;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.outbox.EventTransport;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.TracingMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;

/** Writes to Kafka. A write succeeds once every in-sync replica has it. */
@ApplicationScoped
class KafkaPublisher implements EventTransport {
    private static final String TRACEPARENT = "traceparent";

    private final MutinyEmitter<String> emitter;
    private final KafkaWatch watch;
    private final TopicNames topics;
    private final KeyRing keys;

    // The relay and the consumers each bound how much they have in flight, so the buffer needs no bound of its own.
    KafkaPublisher(
            @Channel(KafkaChannels.OUTGOING) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<String> emitter,
            KafkaWatch watch,
            ClusterSettings settings,
            KeyFolder keys,
            SecureRandom random) {
        this.emitter = emitter;
        this.watch = watch;
        this.topics = settings.topics();
        this.keys = keys.ring(KeyPurpose.OUTBOX, random);
    }

    @Override
    public Uni<Void> deliver(UUID id, Event event, String trace) {
        Context parent = W3CTraceContextPropagator.getInstance().extract(Context.root(), trace, new TraceParent());
        return publish(
                event instanceof Mail ? topics.mail() : topics.events(), EventEnvelope.of(id, event, keys), parent);
    }

    @Override
    public String currentTrace() {
        Map<String, String> fields = new HashMap<>();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.current(), fields, (carrier, name, value) -> fields.put(name, value));
        return fields.getOrDefault(TRACEPARENT, "");
    }

    /** The id is the record's key, so a repeat goes to the same partition and so to the same consumer. */
    Uni<Void> publish(String topic, EventEnvelope envelope, Context trace) {
        return send(
                OutgoingKafkaRecordMetadata.<String>builder()
                        .withTopic(topic)
                        .withKey(envelope.id().toString())
                        .build(),
                Json.writeText(envelope),
                trace);
    }

    /** A broker may create a topic for whoever writes to it, with one copy. So nothing is written to one that is not there. */
    Uni<Void> send(OutgoingKafkaRecordMetadata<String> place, String value, Context trace) {
        return watch.require(place.getTopic())
                .chain(() -> emitter.sendMessage(
                        Message.of(value).addMetadata(place).addMetadata(TracingMetadata.withCurrent(trace))));
    }

    private static final class TraceParent implements TextMapGetter<String> {
        @Override
        public Iterable<String> keys(String carrier) {
            return List.of(TRACEPARENT);
        }

        @Override
        public @Nullable String get(@Nullable String carrier, String key) {
            return key.equals(TRACEPARENT) ? carrier : null;
        }
    }
}

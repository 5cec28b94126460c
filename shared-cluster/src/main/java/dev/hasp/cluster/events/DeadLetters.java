package dev.hasp.cluster.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hasp.api.json.Json;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Events that were given up and have not been replayed. It needs no key, and never sees what an event holds. Blocks.
 *
 * <p>Kafka forgets an idle group's offsets after 7 days, and keeps dead letters for 30. So a replay leaves a mark in each
 * partition, which names the offset that it reached and outlives every letter before it.
 */
public record DeadLetters(KafkaUrl kafka, TopicNames topics) {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final String MARK = "hasp-replayed-before";

    /** The command of the release before takes every record for a letter. To it, a mark is one that nobody will consume. */
    private static final EventEnvelope MARK_VALUE = new EventEnvelope(
            new UUID(0, 0), "", new EventEnvelope.Failure("nobody", 0, "the mark of a replay", Instant.EPOCH));

    public record DeadLetter(UUID id, String consumer, int attempts, String reason, Instant givenUp) {}

    public List<DeadLetter> list() throws IOException {
        try (KafkaConsumer<String, String> consumer = consumer()) {
            return describe(read(consumer).stream()
                    .flatMap(part -> part.waiting().stream())
                    .toList());
        }
    }

    /** Gives each a new round of attempts. A replay that is interrupted can be run again, and may then repeat some. */
    public List<DeadLetter> replay() throws IOException {
        try (KafkaConsumer<String, String> consumer = consumer();
                KafkaProducer<String, String> producer = producer()) {
            List<EventEnvelope> replayed = new ArrayList<>();
            for (Partition part : read(consumer)) {
                List<EventEnvelope> waiting = part.waiting();
                for (EventEnvelope dead : waiting) {
                    EventEnvelope.Failure failure = requireNonNull(dead.failure());
                    EventEnvelope again = dead.with(
                            new EventEnvelope.Failure(failure.consumer(), 0, failure.reason(), Instant.EPOCH));
                    send(
                            producer,
                            new ProducerRecord<>(topics.retry(), dead.id().toString(), Json.writeText(again)));
                }
                if (!waiting.isEmpty()) {
                    send(producer, part.mark(part.end));
                    // For the command of the release before.
                    consumer.commitSync(Map.of(part.name, new OffsetAndMetadata(part.end)), TIMEOUT);
                }
                replayed.addAll(waiting);
            }
            return describe(replayed);
        }
    }

    /** The release before left only an offset, which must become a mark before it expires. */
    public void markEarlierReplays() throws IOException {
        try (KafkaConsumer<String, String> consumer = consumer()) {
            if (consumer.committed(partitions(consumer), TIMEOUT).values().stream()
                    .allMatch(Objects::isNull)) {
                return;
            }
            List<Partition> unmarked =
                    read(consumer).stream().filter(Partition::lacksMark).toList();
            try (KafkaProducer<String, String> producer = producer()) {
                for (Partition part : unmarked) {
                    send(producer, part.mark(part.committed));
                }
            }
        }
    }

    /** Reads up to where the topic ends now, so an event that dies again at once is not replayed for ever. */
    private List<Partition> read(KafkaConsumer<String, String> consumer) throws IOException {
        Set<TopicPartition> names = partitions(consumer);
        consumer.assign(names);
        consumer.seekToBeginning(names);
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(names, TIMEOUT);
        List<Partition> parts = new ArrayList<>();
        consumer.endOffsets(names, TIMEOUT).forEach((name, end) -> {
            OffsetAndMetadata reached = committed.get(name);
            parts.add(new Partition(name, end, reached == null ? 0 : reached.offset()));
        });
        while (parts.stream().anyMatch(part -> consumer.position(part.name, TIMEOUT) < part.end)) {
            var records = consumer.poll(TIMEOUT);
            if (records.isEmpty()) {
                throw new IOException("Kafka stopped answering while " + topics.dead() + " was read");
            }
            parts.forEach(part -> records.records(part.name).forEach(part::add));
        }
        return parts;
    }

    private Set<TopicPartition> partitions(KafkaConsumer<String, String> consumer) throws IOException {
        Set<TopicPartition> partitions = consumer.partitionsFor(topics.dead(), TIMEOUT).stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .collect(Collectors.toSet());
        if (partitions.isEmpty()) {
            throw new IOException("there is no topic " + topics.dead() + "; is HASP_KAFKA_PREFIX right?");
        }
        return partitions;
    }

    private static void send(KafkaProducer<String, String> producer, ProducerRecord<String, String> record)
            throws IOException {
        try {
            producer.send(record).get();
        } catch (ExecutionException e) {
            throw new IOException("Kafka did not take a record for " + record.topic() + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the replay was interrupted", e);
        }
    }

    private static List<DeadLetter> describe(List<EventEnvelope> envelopes) {
        return envelopes.stream()
                .flatMap(dead -> Stream.ofNullable(dead.failure())
                        .map(failure -> new DeadLetter(
                                dead.id(), failure.consumer(), failure.attempts(), failure.reason(), failure.due())))
                .sorted(Comparator.comparing(DeadLetter::givenUp))
                .toList();
    }

    private KafkaConsumer<String, String> consumer() {
        return kafka.reader(Map.of("group.id", topics.group("replay"), "auto.offset.reset", "earliest"));
    }

    private KafkaProducer<String, String> producer() {
        return new KafkaProducer<>(
                new HashMap<>(kafka.clientProperties()), new StringSerializer(), new StringSerializer());
    }

    /** What one partition of the topic holds before its end. */
    private static final class Partition {
        private final TopicPartition name;
        private final long end;
        private final long committed;
        private final NavigableMap<Long, String> unmarked = new TreeMap<>();

        Partition(TopicPartition name, long end, long committed) {
            this.name = name;
            this.end = end;
            this.committed = committed;
        }

        void add(ConsumerRecord<String, String> record) {
            Header mark = record.headers().lastHeader(MARK);
            if (mark != null) {
                unmarked.headMap(Long.parseLong(new String(mark.value(), UTF_8)))
                        .clear();
            } else if (record.offset() < end) {
                unmarked.put(record.offset(), record.value());
            }
        }

        List<EventEnvelope> waiting() {
            return unmarked.tailMap(committed).values().stream()
                    .map(letter -> Json.read(letter, EventEnvelope.class))
                    .toList();
        }

        boolean lacksMark() {
            return !unmarked.headMap(committed).isEmpty();
        }

        ProducerRecord<String, String> mark(long before) {
            var record = new ProducerRecord<>(name.topic(), name.partition(), MARK, Json.writeText(MARK_VALUE));
            record.headers().add(MARK, Long.toString(before).getBytes(UTF_8));
            return record;
        }
    }
}

package dev.hasp.operations.cluster.doctor;

import dev.hasp.api.internal.Service;
import dev.hasp.api.json.Json;
import dev.hasp.cluster.events.EventEnvelope;
import dev.hasp.cluster.events.KafkaUrl;
import dev.hasp.cluster.events.TopicNames;
import dev.hasp.operations.doctor.CheckTopic;
import dev.hasp.operations.doctor.Finding;
import dev.hasp.operations.doctor.TestMail;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Follows one mail through Kafka. mail-service commits a record only once it has sent the mail or has put it into the
 * retry or the dead-letter topic, so a mail that is committed and in neither has been accepted.
 */
final class MailTracker implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final TopicNames topics;
    private final KafkaConsumer<String, String> records;

    /** It sees what is published from now on. */
    MailTracker(KafkaUrl kafka, TopicNames topics) {
        this.topics = topics;
        this.records = kafka.reader(Map.of(
                "group.id",
                topics.group(Service.MAIL.label()),
                "default.api.timeout.ms",
                Long.toString(KafkaCheck.TIMEOUT.toMillis())));
        List<TopicPartition> partitions = Stream.of(topics.mail(), topics.retry(), topics.dead())
                .flatMap(topic -> records.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
        records.assign(partitions);
        records.endOffsets(partitions).forEach(records::seek);
    }

    Finding follow(TestMail mail, Duration patience) {
        long end = System.nanoTime() + patience.toNanos();
        Optional<ConsumerRecord<String, String>> published = Optional.empty();
        Map<TopicPartition, Long> endsAfterCommit = Map.of();
        while (System.nanoTime() - end < 0) {
            for (ConsumerRecord<String, String> record : records.poll(POLL)) {
                if (!mail.id().toString().equals(record.key())) {
                    continue;
                }
                EventEnvelope.Failure failure =
                        Json.read(record.value(), EventEnvelope.class).failure();
                if (failure != null) {
                    return TestMail.refused(failure.reason());
                }
                published = Optional.of(record);
            }
            if (endsAfterCommit.isEmpty() && published.filter(this::isCommitted).isPresent()) {
                endsAfterCommit = records.endOffsets(records.assignment());
            }
            if (!endsAfterCommit.isEmpty()
                    && endsAfterCommit.entrySet().stream()
                            .allMatch(last -> records.position(last.getKey()) >= last.getValue())) {
                return mail.accepted();
            }
        }
        return CheckTopic.MAIL.failed(
                "The mail is in the topic " + topics.mail() + ", and no mail service has finished with it in "
                        + patience.toSeconds() + " s.",
                "Check that mail runs with the same HASP_KAFKA_URL and HASP_KAFKA_PREFIX, and that the SMTP server answers.");
    }

    @Override
    public void close() {
        records.close();
    }

    private boolean isCommitted(ConsumerRecord<String, String> record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        OffsetAndMetadata next = records.committed(Set.of(partition)).get(partition);
        return next != null && next.offset() > record.offset();
    }
}

package dev.hasp.cluster.events;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what a consumer would not say: the connector retries any failure for ever and passes none on. It needs no
 * right beyond those of a consumer, joins no group and commits nothing. Blocks.
 */
public record KafkaInspector(Admin admin, KafkaUrl kafka, Clock clock) {
    private static final Duration FETCH = Duration.ofSeconds(5);

    public GroupProgress progress(Subscription subscription) throws InterruptedException {
        try {
            TopicDescription topic = describe(subscription.topic());
            if (forbidsReading(topic.authorizedOperations())) {
                return GroupProgress.blocked("this user lacks the right Read on the topic");
            }
            Optional<ConsumerGroupDescription> group = group(subscription.group());
            if (group.filter(found -> forbidsReading(found.authorizedOperations()))
                    .isPresent()) {
                return GroupProgress.blocked("this user lacks the right Read on the group");
            }
            Set<String> members = group.stream()
                    .flatMap(found -> found.members().stream())
                    .map(MemberDescription::clientId)
                    .collect(toSet());
            return measure(subscription.group(), topic, members);
        } catch (ExecutionException | KafkaException e) {
            return GroupProgress.blocked(reason(e));
        }
    }

    /** Names the topics that have fewer copies than the brokers could hold, if there are any. */
    public Optional<String> missingCopies(Collection<String> topics) throws ExecutionException, InterruptedException {
        int brokers = admin.describeCluster().nodes().get().size();
        int wanted = Math.min(brokers, TopicSetup.COPIES);
        List<String> thin = admin.describeTopics(topics).allTopicNames().get().values().stream()
                .filter(topic -> topic.partitions().stream()
                        .anyMatch(part -> part.replicas().size() < wanted))
                .map(TopicDescription::name)
                .sorted()
                .toList();
        return thin.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Kafka has %d brokers, but fewer than %d copies of %s, so losing a broker can stop or lose events."
                                .formatted(brokers, wanted, String.join(", ", thin)));
    }

    /** Kafka's own words, which name no password. */
    public static String reason(Exception failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return cause.getClass().getSimpleName() + ": " + cause.getMessage();
    }

    /** A broker that does not tell the rights is given the benefit of the doubt. */
    private static boolean forbidsReading(@Nullable Set<AclOperation> rights) {
        return rights != null && !rights.isEmpty() && !rights.contains(AclOperation.READ);
    }

    private TopicDescription describe(String topic) throws ExecutionException, InterruptedException {
        return admin.describeTopics(List.of(topic), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .allTopicNames()
                .get()
                .values()
                .iterator()
                .next();
    }

    private Optional<ConsumerGroupDescription> group(String name) throws ExecutionException, InterruptedException {
        try {
            return admin
                    .describeConsumerGroups(
                            List.of(name), new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true))
                    .all()
                    .get()
                    .values()
                    .stream()
                    .findFirst();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private GroupProgress measure(String group, TopicDescription topic, Set<String> members)
            throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = topic.partitions().stream()
                .map(part -> new TopicPartition(topic.name(), part.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        Map<TopicPartition, Long> first = offsets(partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> unfinished = new HashMap<>();
        long waiting = 0;
        for (Map.Entry<TopicPartition, Long> end :
                offsets(partitions, OffsetSpec.latest()).entrySet()) {
            OffsetAndMetadata done = committed.get(end.getKey());
            long next = Math.max(first.getOrDefault(end.getKey(), 0L), done == null ? 0 : done.offset());
            if (next < end.getValue()) {
                unfinished.put(end.getKey(), next);
                waiting += end.getValue() - next;
            }
        }
        return new GroupProgress(Optional.empty(), members, waiting, waiting == 0 ? Duration.ZERO : oldest(unfinished));
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        return admin
                .listOffsets(partitions.stream().collect(toMap(part -> part, part -> which)))
                .all()
                .get()
                .entrySet()
                .stream()
                .collect(toMap(Map.Entry::getKey, found -> found.getValue().offset()));
    }

    /** It fetches what the group must read next, and so fails as the group does on a record that cannot be read. */
    private Duration oldest(Map<TopicPartition, Long> unfinished) {
        KafkaConsumer<String, String> reader =
                kafka.reader(Map.of("auto.offset.reset", "earliest", "max.poll.records", "1"));
        try {
            reader.assign(unfinished.keySet());
            unfinished.forEach(reader::seek);
            Instant oldest = clock.instant();
            for (int left = unfinished.size(); left > 0; left--) {
                var records = reader.poll(FETCH);
                if (records.isEmpty()) {
                    break;
                }
                reader.pause(records.partitions());
                Instant written = Instant.ofEpochMilli(records.iterator().next().timestamp());
                oldest = written.isBefore(oldest) ? written : oldest;
            }
            return Duration.between(oldest, clock.instant());
        } finally {
            reader.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}

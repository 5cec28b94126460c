package dev.hasp.operations.cluster.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.internal.Service;
import dev.hasp.api.json.Json;
import dev.hasp.cluster.events.DeadLetters;
import dev.hasp.cluster.events.DeadLetters.DeadLetter;
import dev.hasp.cluster.events.EventEnvelope;
import dev.hasp.cluster.events.GroupProgress;
import dev.hasp.cluster.events.KafkaInspector;
import dev.hasp.cluster.events.Subscription;
import dev.hasp.cluster.events.TopicNames;
import dev.hasp.cluster.events.TopicSetup;
import dev.hasp.operations.doctor.Finding;
import dev.hasp.testkit.Eventually;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What the doctor and the processes find in real brokers. Each test has topics and rights of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KafkaCheckTest {
    private static Brokers brokers;
    private static Admin operator;
    private static KafkaProducer<String, String> producer;

    private final TopicNames topics = new TopicNames(UUID.randomUUID() + "-");
    private final Subscription mail = Subscription.of(Service.MAIL, topics).get(0);

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        brokers = new Brokers(folder);
        operator = brokers.admin();
        producer = new KafkaProducer<>(
                new HashMap<>(brokers.asOperator().clientProperties()), new StringSerializer(), new StringSerializer());
    }

    @AfterAll
    static void stop() {
        producer.close();
        operator.close();
        brokers.close();
    }

    @BeforeEach
    void createTopics() throws ExecutionException, InterruptedException {
        operator.createTopics(topics.required().stream()
                        .map(name -> new NewTopic(name, 1, (short) 1))
                        .toList())
                .all()
                .get();
        allow(ResourceType.TOPIC, AclOperation.WRITE);
    }

    @Test
    void aConsumerThatLacksARightIsFoundAndTheRightIsNamed() throws Exception {
        awaitFinding(
                Clock.systemUTC(),
                "failed",
                mail.group() + " cannot read " + topics.mail() + ": this user lacks the right Read on the topic");

        allow(ResourceType.TOPIC, AclOperation.READ);
        awaitFinding(
                Clock.systemUTC(),
                "failed",
                mail.group() + " cannot read " + topics.mail() + ": GroupAuthorizationException");

        allow(ResourceType.GROUP, AclOperation.READ);
        awaitFinding(Clock.systemUTC(), "warning", mail.group() + " has no member");
        awaitFinding(Clock.systemUTC(), "warning", "lacks the topic " + topics.live());
    }

    @Test
    void lagIsCountedFromWhatTheGroupHasFinished() throws Exception {
        allowReading();
        Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
        Clock clock = Clock.fixed(now, ZoneOffset.UTC);
        for (int minutes : new int[] {60, 7, 1}) {
            long written = now.minus(Duration.ofMinutes(minutes)).toEpochMilli();
            producer.send(new ProducerRecord<>(topics.mail(), 0, written, "key", "event"))
                    .get();
        }
        commit(mail.group(), topics.mail(), 1);
        awaitFinding(clock, "failed", "nobody reads " + topics.mail() + ". Events that wait: 2.");

        try (var member = brokers.asHasp().reader(Map.of("group.id", mail.group(), "client.id", "replica"));
                Admin admin = brokers.asHasp().admin(Duration.ofMinutes(2))) {
            member.subscribe(List.of(topics.mail()));
            Eventually.until(
                    "the member", () -> !member.poll(Duration.ofMillis(100)).isEmpty());
            awaitFinding(
                    clock, "warning", "is behind in " + topics.mail() + ". Events that wait: 2, the oldest for 420 s.");

            member.commitSync(Map.of(new TopicPartition(topics.mail(), 0), new OffsetAndMetadata(3)));
            assertThat(new KafkaInspector(admin, brokers.asHasp(), clock).progress(mail))
                    .isEqualTo(new GroupProgress(Optional.empty(), Set.of("replica"), 0, Duration.ZERO));
        }
    }

    @Test
    void replayedLettersStayAwayOnceKafkaHasForgottenTheOffsets() throws Exception {
        DeadLetters letters = deadLetters();
        UUID first = giveUp();
        assertThat(letters.replay()).extracting(DeadLetter::id).containsExactly(first);
        UUID second = giveUp();

        forgetOffsets();

        assertThat(letters.list()).extracting(DeadLetter::id).containsExactly(second);
        assertThat(letters.replay()).extracting(DeadLetter::id).containsExactly(second);
        forgetOffsets();
        assertThat(letters.replay()).isEmpty();
    }

    @Test
    void soDoThoseThatTheReleaseBeforeReplayed() throws Exception {
        DeadLetters letters = deadLetters();
        giveUp();
        UUID later = giveUp();
        commit(topics.group("replay"), topics.dead(), 1);
        assertThat(letters.list()).extracting(DeadLetter::id).containsExactly(later);

        letters.markEarlierReplays();
        forgetOffsets();

        assertThat(letters.list()).extracting(DeadLetter::id).containsExactly(later);
    }

    /** It comes last, since it leaves three brokers. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aTopicGetsACopyForEachBrokerUpToThreeAndOneWithFewerIsReported() throws Exception {
        TopicSetup setup = new TopicSetup(operator, topics);
        KafkaInspector inspector = new KafkaInspector(operator, brokers.asOperator(), Clock.systemUTC());
        String early = topics.prefix() + "early";
        setup.create(early);
        assertThat(soon(() -> inspector.missingCopies(List.of(early)))).isEmpty();

        brokers.addBroker();
        brokers.addBroker();
        setup.create(topics.live());
        setup.create(topics.live());

        var live = soon(() -> operator.describeTopics(List.of(topics.live()))
                .allTopicNames()
                .get()
                .get(topics.live()));
        assertThat(live.partitions())
                .singleElement()
                .satisfies(part -> assertThat(part.replicas()).hasSize(3));
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topics.live());
        assertThat(soon(() -> operator.describeConfigs(List.of(resource))
                                .all()
                                .get()
                                .get(resource))
                        .get("min.insync.replicas")
                        .value())
                .isEqualTo("2");
        allowReading();
        awaitFinding(Clock.systemUTC(), "warning", "3 brokers, but fewer than 3 copies of " + topics.dead());
    }

    /** Topics and rights reach the brokers a moment after they are made. */
    private static <T> T soon(Callable<T> question) {
        return Eventually.get("an answer from Kafka", () -> {
            try {
                return Optional.of(question.call());
            } catch (Exception notYet) {
                return Optional.empty();
            }
        });
    }

    private void awaitFinding(Clock clock, String level, String words) {
        Eventually.until(
                words,
                () -> soon(new KafkaCheck(brokers.asHasp(), topics, clock)::run).stream()
                        .filter(finding -> finding.level().label().equals(level))
                        .map(Finding::message)
                        .anyMatch(message -> message.contains(words)));
    }

    private DeadLetters deadLetters() throws ExecutionException, InterruptedException {
        allowReading();
        DeadLetters letters = new DeadLetters(brokers.asHasp(), topics);
        assertThat(soon(letters::list)).isEmpty();
        return letters;
    }

    private UUID giveUp() throws ExecutionException, InterruptedException {
        var letter = new EventEnvelope(
                UUID.randomUUID(), "sealed", new EventEnvelope.Failure("mail", 1, "refused", Instant.EPOCH));
        producer.send(new ProducerRecord<>(topics.dead(), Json.writeText(letter)))
                .get();
        return letter.id();
    }

    /** As Kafka does after seven days. */
    private void forgetOffsets() throws ExecutionException, InterruptedException {
        operator.deleteConsumerGroups(List.of(topics.group("replay"))).all().get();
    }

    private static void commit(String group, String topic, long offset) {
        soon(() -> {
            operator.alterConsumerGroupOffsets(
                            group, Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(offset)))
                    .all()
                    .get();
            return group;
        });
    }

    private void allowReading() throws ExecutionException, InterruptedException {
        allow(ResourceType.TOPIC, AclOperation.READ);
        allow(ResourceType.GROUP, AclOperation.READ);
    }

    private void allow(ResourceType type, AclOperation operation) throws ExecutionException, InterruptedException {
        operator.createAcls(List.of(new AclBinding(
                        new ResourcePattern(type, topics.prefix(), PatternType.PREFIXED),
                        new AccessControlEntry("User:hasp", "*", operation, AclPermissionType.ALLOW))))
                .all()
                .get();
    }
}

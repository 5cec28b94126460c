package dev.hasp.operations.cluster.doctor;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.events.DeadLetters;
import dev.hasp.cluster.events.GroupProgress;
import dev.hasp.cluster.events.KafkaInspector;
import dev.hasp.cluster.events.KafkaUrl;
import dev.hasp.cluster.events.Subscription;
import dev.hasp.cluster.events.TopicNames;
import dev.hasp.operations.doctor.CheckTopic;
import dev.hasp.operations.doctor.Finding;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;

/** Whether Kafka answers and has the topics, whether their consumers keep up, and whether events have been given up. */
record KafkaCheck(KafkaUrl kafka, TopicNames topics, Clock clock) {
    static final Duration TIMEOUT = Duration.ofSeconds(15);

    private static final String MANUAL = "docs/hosting/kubernetes.md";

    List<Finding> run() throws IOException {
        List<Finding> findings = new ArrayList<>();
        try (Admin admin = kafka.admin(TIMEOUT)) {
            Set<String> known = admin.listTopics().names().get();
            List<String> missing = topics.required().stream()
                    .filter(topic -> !known.contains(topic))
                    .toList();
            if (!missing.isEmpty()) {
                return List.of(CheckTopic.EVENTS.failed(
                        "Kafka lacks the topics " + String.join(", ", missing)
                                + ", or does not show them to this user.",
                        "Check HASP_KAFKA_PREFIX, and create them as " + MANUAL + " says."));
            }
            if (!known.contains(topics.live())) {
                findings.add(CheckTopic.EVENTS.warning(
                        "Kafka lacks the topic " + topics.live() + ", so notices of changes go through PostgreSQL.",
                        "Create it as " + MANUAL + " says."));
            }
            KafkaInspector inspector = new KafkaInspector(admin, kafka, clock);
            inspector
                    .missingCopies(topics.required())
                    .ifPresent(found -> findings.add(
                            CheckTopic.EVENTS.warning(found, "Add copies with Kafka's kafka-reassign-partitions.sh.")));
            for (Service service : Service.values()) {
                for (Subscription subscription : Subscription.of(service, topics)) {
                    findings.add(judge(service, subscription, inspector.progress(subscription)));
                }
            }
            findings.add(deadLetters());
        } catch (ExecutionException | KafkaException e) {
            findings.add(CheckTopic.EVENTS.failed(
                    "Kafka at " + kafka.brokers() + " cannot be used: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    "Check that it runs, and the address, user and password in HASP_KAFKA_URL."));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the look at Kafka was interrupted", e);
        }
        return findings;
    }

    private static Finding judge(Service service, Subscription subscription, GroupProgress progress) {
        String group = "The group " + subscription.group();
        String advice = "Check that " + service.label() + " runs, and read its log.";
        if (progress.obstacle().isPresent()) {
            return CheckTopic.EVENTS.failed(
                    group + " cannot read " + subscription.topic() + ": "
                            + progress.obstacle().get(),
                    "Check the brokers, and the user's rights against " + MANUAL + ".");
        }
        if (progress.members().isEmpty()) {
            String idle = group + " has no member, so nobody reads " + subscription.topic() + ". Events that wait: "
                    + progress.waiting() + ".";
            // A service that has just started takes a few seconds to join.
            return progress.isBehind(subscription)
                    ? CheckTopic.EVENTS.failed(idle, advice)
                    : CheckTopic.EVENTS.warning(idle, advice);
        }
        return progress.isBehind(subscription)
                ? CheckTopic.EVENTS.warning(progress.describeLag(subscription), advice)
                : CheckTopic.EVENTS.ok(
                        group + " reads " + subscription.topic() + ". Events that wait: " + progress.waiting() + ".");
    }

    private Finding deadLetters() throws IOException {
        List<DeadLetters.DeadLetter> dead = new DeadLetters(kafka, topics).list();
        return dead.isEmpty()
                ? CheckTopic.EVENTS.ok("Kafka at " + kafka.brokers() + " has the topics, and no dead letter.")
                : CheckTopic.EVENTS.warning(
                        "Dead letters: " + dead.size() + ". The newest: "
                                + dead.get(dead.size() - 1).reason(),
                        "Mend the cause, then run hasp dead-letters replay.");
    }
}

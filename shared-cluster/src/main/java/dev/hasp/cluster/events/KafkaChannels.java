package dev.hasp.cluster.events;

import dev.hasp.api.internal.Service;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.config.ConfigProvider;

/** The part of the channels' configuration that follows from the settings. */
public final class KafkaChannels {
    static final String OUTGOING = "outgoing";
    static final String INCOMING = "incoming";
    static final String RETRIES = "retries";

    private KafkaChannels() {}

    public static Map<String, String> configuration(Service self, KafkaUrl kafka, TopicNames topics) {
        Map<String, String> config = new HashMap<>();
        kafka.clientProperties().forEach((name, value) -> config.put("kafka." + name, value));
        config.put("mp.messaging.outgoing." + OUTGOING + ".topic", topics.events());
        Subscription.of(self, topics).forEach(subscription -> consumer(config, subscription));
        return config;
    }

    /** It tells this replica from the others among a group's members. */
    static String clientId(Subscription subscription) {
        return ConfigProvider.getConfig().getValue(prefix(subscription) + "client.id", String.class);
    }

    private static void consumer(Map<String, String> config, Subscription subscription) {
        String prefix = prefix(subscription);
        config.put(prefix + "topic", subscription.topic());
        config.put(prefix + "group.id", subscription.group());
        config.put(prefix + "client.id", subscription.group() + "-" + UUID.randomUUID());
        Map.of(
                        "auto.offset.reset", "earliest",
                        "allow.auto.create.topics", "false",
                        // How soon the partitions of a replica that was killed pass to the others.
                        "session.timeout.ms", "10000",
                        // How soon a connection that has gone silent is replaced, and a failed poll repeated.
                        "request.timeout.ms", "10000",
                        "retry-max-wait", "5",
                        // An offset is committed once everything before it is handled, which a retry may put off for
                        // minutes.
                        "commit-strategy", PatientCommits.NAME,
                        "throttled.unprocessed-record-max-age.ms", "0",
                        "auto.commit.interval.ms", "1000",
                        "metadata.max.age.ms", "30000",
                        "graceful-shutdown", "false")
                .forEach((name, value) -> config.put(prefix + name, value));
    }

    private static String prefix(Subscription subscription) {
        return "mp.messaging.incoming." + subscription.channel() + ".";
    }
}

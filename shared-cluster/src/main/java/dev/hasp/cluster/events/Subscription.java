package dev.hasp.cluster.events;

import dev.hasp.api.internal.Service;
import java.time.Duration;
import java.util.List;

/**
 * One topic as one service reads it.
 *
 * @param channel its name in the configuration
 * @param patience how long an event may wait in it before that is worth a warning
 */
public record Subscription(String channel, String topic, String group, Duration patience) {
    private static final Duration PROMPT = Duration.ofMinutes(2);

    /** A retry waits for up to five minutes on purpose. */
    private static final Duration DELAYED = Duration.ofMinutes(10);

    /** auth-service and the gateway consume nothing. */
    public static List<Subscription> of(Service service, TopicNames topics) {
        if (service == Service.AUTH || service == Service.GATEWAY) {
            return List.of();
        }
        String first = service == Service.MAIL ? topics.mail() : topics.events();
        return List.of(
                new Subscription(KafkaChannels.INCOMING, first, topics.group(service.label()), PROMPT),
                new Subscription(
                        KafkaChannels.RETRIES, topics.retry(), topics.group(service.label() + "-retry"), DELAYED));
    }
}

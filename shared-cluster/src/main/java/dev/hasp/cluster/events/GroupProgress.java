package dev.hasp.cluster.events;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/**
 * How a consumer group is getting on with its topic.
 *
 * @param obstacle why it cannot read, in which case the rest is unknown
 * @param members their client ids
 * @param waiting how many records lie beyond what it has finished
 * @param oldest the age of the first of those
 */
public record GroupProgress(Optional<String> obstacle, Set<String> members, long waiting, Duration oldest) {

    static GroupProgress blocked(String obstacle) {
        return new GroupProgress(Optional.of(obstacle), Set.of(), 0, Duration.ZERO);
    }

    public boolean isBehind(Subscription subscription) {
        return oldest.compareTo(subscription.patience()) > 0;
    }

    public String describeLag(Subscription subscription) {
        return "The group %s is behind in %s. Events that wait: %d, the oldest for %d s."
                .formatted(subscription.group(), subscription.topic(), waiting, oldest.toSeconds());
    }
}

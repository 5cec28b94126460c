package dev.hasp.cluster.events;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates Hasp's topics. Blocks. */
public record TopicSetup(Admin admin, TopicNames topics) {
    static final short COPIES = 3;

    private static final int PARTITIONS = 6;
    private static final Duration KEEP_DEAD = Duration.ofDays(30);
    private static final Duration KEEP_LIVE = Duration.ofHours(1);

    /** Those that this user may see. */
    Set<String> present() throws ExecutionException, InterruptedException {
        return admin.listTopics().names().get();
    }

    /**
     * With three copies, or one for each broker if there are fewer. The brokers' own default is one copy however many they
     * are. They are not counted here, since a client sees only those that are up and the controller knows them all.
     */
    public void create(String name) throws ExecutionException, InterruptedException {
        for (short copies = COPIES; ; copies--) {
            try {
                admin.createTopics(List.of(topic(name, copies))).all().get();
                return;
            } catch (ExecutionException e) {
                if (e.getCause() instanceof TopicExistsException) {
                    // Another replica was quicker.
                    return;
                }
                if (copies == 1 || !(e.getCause() instanceof InvalidReplicationFactorException)) {
                    throw e;
                }
            }
        }
    }

    private NewTopic topic(String name, short copies) {
        Map<String, String> settings = new HashMap<>();
        if (copies == COPIES) {
            // An acknowledged event is then on two brokers, and writing goes on while one is down.
            settings.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, "2");
        }
        boolean live = name.equals(topics.live());
        if (live || name.equals(topics.dead())) {
            settings.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString((live ? KEEP_LIVE : KEEP_DEAD).toMillis()));
        }
        return new NewTopic(name, live ? 1 : PARTITIONS, copies).configs(settings);
    }
}

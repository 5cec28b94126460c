package dev.hasp.cluster.events;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.KafkaConnectorIncomingConfiguration;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.smallrye.reactive.messaging.kafka.commit.KafkaThrottledLatestProcessedCommit;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.function.BiConsumer;

/**
 * The connector's throttled commits, made to outlast an outage. At the first record of a partition they ask for the group's
 * offset, and a failure of that one question, such as its time-out after a minute, would end the consumer for good.
 */
@Singleton
@Identifier(PatientCommits.NAME)
class PatientCommits implements KafkaCommitHandler.Factory {
    static final String NAME = "patient";

    @Override
    public KafkaCommitHandler create(
            KafkaConnectorIncomingConfiguration config,
            Vertx vertx,
            KafkaConsumer<?, ?> consumer,
            BiConsumer<Throwable, Boolean> reportFailure) {
        return new KafkaThrottledLatestProcessedCommit.Factory()
                .create(config, vertx, patient(consumer), reportFailure);
    }

    static KafkaConsumer<?, ?> patient(KafkaConsumer<?, ?> consumer) {
        return (KafkaConsumer<?, ?>) Proxy.newProxyInstance(
                KafkaConsumer.class.getClassLoader(),
                new Class<?>[] {KafkaConsumer.class},
                (proxy, method, arguments) -> {
                    Object result = method.invoke(consumer, arguments);
                    return method.getName().equals("committed") && result instanceof Uni<?> offsets
                            ? offsets.onFailure()
                                    .retry()
                                    .withBackOff(Duration.ofMillis(100), Duration.ofSeconds(5))
                                    .indefinitely()
                            : result;
                });
    }
}

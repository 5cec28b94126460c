package dev.hasp.cluster.events;

import dev.hasp.api.internal.Service;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Only mail-service is unready when it cannot use Kafka: the others keep their events in the outbox and go on serving. */
@Readiness
@Singleton
class KafkaReadiness implements HealthCheck {
    private final KafkaWatch watch;
    private final Service self;

    KafkaReadiness(KafkaWatch watch, Service self) {
        this.watch = watch;
        this.self = self;
    }

    @Override
    public HealthCheckResponse call() {
        String state = watch.state();
        return HealthCheckResponse.named("Kafka")
                .status(self != Service.MAIL || state.equals(KafkaWatch.READY))
                .withData("state", state)
                .build();
    }
}

package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.service.sweep.Sweeper;
import io.quarkus.scheduler.Scheduler;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every other test starts the sweeps itself, and would pass on a server that never did. */
@QuarkusTest
class SweepScheduleTest extends InApplication {
    @Inject
    Scheduler scheduler;

    @Test
    void aServerSweepsWithinTenMinutes() {
        assertThat(scheduler.isRunning()).isTrue();
        assertThat(scheduler.getScheduledJobs()).singleElement().satisfies(job -> {
            assertThat(job.getMethodDescription()).startsWith(Sweeper.class.getName());
            assertThat(job.getNextFireTime()).isBefore(Instant.now().plus(Duration.ofMinutes(11)));
        });
    }

    @Test
    void aCommandThatListensOnNoPortHasNoScheduler() {
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .addDefaultSources()
                .addDefaultInterceptors()
                .withSources(new PropertiesConfigSource(Map.of("quarkus.http.host-enabled", "false"), "command", 500))
                .build();

        assertThat(config.getValue("quarkus.scheduler.enabled", Boolean.class)).isFalse();
    }
}

package dev.hasp.testkit.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.Service;
import dev.hasp.cluster.calls.RemoteCalls;
import dev.hasp.testkit.MovableClock;
import dev.hasp.testkit.Rows;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;

/**
 * The base of a {@code @QuarkusTest} of one service. All tests of a module share the application, its rows and its clock, which
 * only moves forward, so each makes new users. The peers' answers are set anew for each test.
 */
public abstract class ServiceTest {
    /** The smallest step that the services' clock takes. */
    protected static final Duration MOMENT = Duration.ofMillis(1);

    protected MovableClock clock;
    protected Peers peers;
    protected Sessions sessions;
    protected Events events;
    protected Rows rows;

    @BeforeEach
    protected void resetStandIns() {
        ServiceUnderTest service = ServiceUnderTest.running();
        service.resetStandIns();
        clock = service.clock();
        peers = service.peers();
        sessions = service.sessions();
        events = service.events();
        rows = service.rows();
    }

    /** Lets time pass, and then runs each of the service's sweeps once. */
    protected void sweepAfter(Duration time) {
        clock.advance(time);
        RunningBeans.get().sweep();
    }

    /** The service's internal routes, called over HTTP with that peer's JWT. */
    protected static <C> C asPeer(Service peer, Class<C> contract) {
        ServiceUnderTest service = ServiceUnderTest.running();
        return RemoteCalls.bind(contract, service.service(), RunningBeans.get().callsOf(peer, service.keysOf(peer)));
    }

    /** Makes a call of {@link #asPeer}, and gives its answer. */
    protected static <T> T await(Uni<T> call) {
        return RunningBeans.get().await(() -> call);
    }

    protected static void assertRefused(Uni<?> call, ErrorCode code, String cause) {
        assertThatThrownBy(() -> await(call))
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code))
                .hasMessageContaining(cause);
    }
}

package dev.hasp.auth.app.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.session.PadlocHold;
import dev.hasp.api.session.SeenSignatures;
import dev.hasp.crypto.Bytes;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The record by which the gateway's replicas honour a Padloc app's write once. */
@QuarkusTest
class SeenSignaturesTest extends ServiceTest {
    private static final Duration FRESH = Duration.ofMinutes(10);

    private final Bytes digest = Bytes.random(32, RawLogin.RANDOM);

    @Test
    void onlyTheFirstUseCountsAndRepeatingItsCallGivesTheSameAnswer() {
        UUID first = UUID.randomUUID();

        assertThat(await(record(first))).isTrue();
        assertThat(await(record(UUID.randomUUID()))).isFalse();
        assertThat(await(record(first))).isTrue();
    }

    @Test
    void ofUsesInParallelOneIsTheFirst() {
        assertThat(AtOnce.run(8, i -> await(record(UUID.randomUUID())))).containsOnlyOnce(true);
    }

    @Test
    void aSignatureIsKeptForAsLongAsItCouldBeHonoured() {
        await(record(UUID.randomUUID()));

        sweepAfter(FRESH);
        assertThat(await(record(UUID.randomUUID()))).isFalse();

        sweepAfter(MOMENT);
        assertThat(rows.count("auth.seen_signatures where digest = ?", digest.toBase64()))
                .isZero();
    }

    @Test
    void afterARestoreNoWriteOfAPadlocAppIsHonouredUntilTheHoldIsLifted() {
        PadlocHold hold = asPeer(Service.GATEWAY, PadlocHold.class);
        UUID use = UUID.randomUUID();

        rows.execute("insert into auth.padloc_hold (restored_at) values (?)", clock.instant());
        try {
            assertThat(await(hold.isHeld())).isTrue();
            assertRefused(record(use), ErrorCode.UNAVAILABLE, "try again");
        } finally {
            rows.execute("delete from auth.padloc_hold");
        }

        assertThat(await(hold.isHeld())).isFalse();
        assertThat(await(record(use))).isTrue();
    }

    private Uni<Boolean> record(UUID use) {
        return asPeer(Service.GATEWAY, SeenSignatures.class)
                .record(digest, use, clock.instant().plus(FRESH));
    }
}

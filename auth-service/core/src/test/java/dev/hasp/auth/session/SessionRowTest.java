package dev.hasp.auth.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.keys.ServerKey;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SessionRowTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Instant START = Instant.EPOCH;

    private final KeyRing keys = ring("0001");
    private final HmacKey key = HmacKey.generate(RANDOM);
    private final SessionRow row = SessionRow.open(
            UUID.randomUUID(),
            new AccountId(UUID.randomUUID()),
            key,
            new Device(DeviceId.generate(RANDOM), "laptop"),
            false,
            keys,
            START);

    @Test
    void itsKeyComesBackOnlyUnderTheServerKeyThatSealedIt() {
        assertThat(row.key(keys)).contains(key);
        assertThat(row.key(ring("0002"))).isEmpty();
    }

    @Test
    void useCostsAWriteOnlyEveryFiveMinutes() {
        Instant later = START.plusSeconds(301);

        assertThat(row.extendedExpiry(START.plusSeconds(300))).isEmpty();
        assertThat(row.extendedExpiry(later)).contains(later.plus(SessionRow.IDLE_LIFETIME));
    }

    @Test
    void useDoesNotReviveIt() {
        Instant end = START.plus(SessionRow.IDLE_LIFETIME);

        assertThat(row.isLive(end)).isFalse();
        assertThat(row.extendedExpiry(end)).isEmpty();
    }

    private static KeyRing ring(String id) {
        return new KeyRing(List.of(new ServerKey(id, Secret.generate(RANDOM))), RANDOM);
    }
}

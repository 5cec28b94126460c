package dev.hasp.service.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import io.smallrye.mutiny.Uni;
import io.vertx.core.MultiMap;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RelayedSessionsTest {
    private final SessionId id = new SessionId(UUID.randomUUID());
    private final SessionKey session = new SessionKey(
            new Caller(
                    id,
                    new AccountId(UUID.randomUUID()),
                    new EmailAddress("ada@example.com"),
                    "Ada",
                    Bytes.utf8("key"),
                    new VaultId(UUID.randomUUID()),
                    1),
            HmacKey.generate(new SecureRandom()),
            true);
    private final MultiMap headers = MultiMap.caseInsensitiveMultiMap();
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private final RelayedSessions relayed = new RelayedSessions(((InstantSource) () -> now).withZone(ZoneOffset.UTC));

    @Test
    void onlyACallThatNamesTheRequestAndItsSessionSharesTheLookUp() {
        during(() -> {
            assertThat(relayed.find(headers, id)).contains(session);
            assertThat(relayed.find(headers, new SessionId(UUID.randomUUID()))).isEmpty();
            assertThat(relayed.find(MultiMap.caseInsensitiveMultiMap(), id)).isEmpty();
        });

        assertThat(relayed.find(headers, id)).isEmpty();
    }

    @Test
    void aSlowRequestDoesNotOutlastItsSession() {
        during(() -> {
            now = now.plusMillis(1001);
            assertThat(relayed.find(headers, id)).isEmpty();
        });
    }

    @Test
    void aFailedRequestLeavesNoKeyBehind() {
        assertThatThrownBy(() -> during(() -> {
                    throw new IllegalStateException("broken");
                }))
                .hasMessage("broken");

        assertThat(relayed.find(headers, id)).isEmpty();
    }

    private void during(Runnable calls) {
        relayed.during(session, now, relay -> {
                    headers.addAll(relay);
                    calls.run();
                    return Uni.createFrom().voidItem();
                })
                .await()
                .indefinitely();
    }
}

package dev.hasp.cluster.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.Service;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultId;
import dev.hasp.cluster.peers.PeerConnections;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import io.smallrye.mutiny.Uni;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class RecentSessionsTest {
    private static final SessionId ID = new SessionId(UUID.randomUUID());
    private static final Caller CALLER = new Caller(
            ID,
            new AccountId(UUID.randomUUID()),
            new EmailAddress("a@b"),
            "",
            Bytes.utf8("key"),
            new VaultId(UUID.randomUUID()),
            1);

    private final AtomicLong time = new AtomicLong();
    private final AtomicReference<Uni<Optional<SessionKey>>> auth = new AtomicReference<>(answer(true));
    private final RecentSessions sessions = new RecentSessions(id -> auth.get(), time::get);

    @Test
    void aRevocationShowsAfterTwoSeconds() {
        assertThat(isLive()).isTrue();
        auth.set(answer(false));

        pass(1_999);
        assertThat(isLive()).isTrue();
        pass(1);
        assertThat(isLive()).isFalse();
    }

    @Test
    void aLookUpAnewIgnoresWhatIsKeptAndReplacesIt() {
        assertThat(isLive()).isTrue();
        auth.set(answer(false));

        assertThat(sessions.findAnew(ID).await().indefinitely().orElseThrow().live())
                .isFalse();
        auth.set(answer(true));
        assertThat(isLive()).isFalse();
    }

    @Test
    void aSlowAnswerIsNotKeptAnyLonger() {
        auth.set(answer(true).invoke(() -> pass(2_000)));
        assertThat(isLive()).isTrue();

        auth.set(answer(false));
        assertThat(isLive()).isFalse();
    }

    @Test
    void anOutageIsAFailureAndIsNotKept() {
        auth.set(Uni.createFrom().failure(PeerConnections.unavailable(Service.AUTH)));
        assertThatThrownBy(this::isLive).isInstanceOf(ProblemException.class);

        auth.set(answer(true));
        assertThat(isLive()).isTrue();
    }

    private boolean isLive() {
        return sessions.find(ID).await().indefinitely().orElseThrow().live();
    }

    private void pass(long millis) {
        time.addAndGet(Duration.ofMillis(millis).toNanos());
    }

    private static Uni<Optional<SessionKey>> answer(boolean live) {
        return Uni.createFrom().item(Optional.of(new SessionKey(CALLER, HmacKey.generate(new SecureRandom()), live)));
    }
}

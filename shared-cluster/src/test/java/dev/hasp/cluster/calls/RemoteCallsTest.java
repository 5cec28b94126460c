package dev.hasp.cluster.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.Service;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.Ownership;
import dev.hasp.api.org.OrgId;
import dev.hasp.cluster.keys.ClusterKeys;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.cluster.peers.PeerConnections;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** auth-service's calls to an org-service that gives every call the same answer. */
class RemoteCallsTest {
    private static final Vertx VERTX = Vertx.vertx();
    private static final OrgId ORG = new OrgId(UUID.randomUUID());
    private static final AccountId ACCOUNT = new AccountId(UUID.randomUUID());
    private static ServiceIdentities identities;

    @BeforeAll
    static void createKeys(@TempDir Path folder) throws IOException {
        ClusterKeys keys = new ClusterKeys(folder, new SecureRandom());
        keys.create();
        identities = ServiceIdentities.read(keys.folder(Service.AUTH), Service.AUTH);
    }

    @AfterAll
    static void stop() {
        VERTX.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void aRecentCallThatItsOwnerLacksIsToldFromAnOutage() {
        assertThatExceptionOfType(UnknownCallException.class)
                .isThrownBy(() -> ask(404, "", org -> org.findOwnership(ORG, ACCOUNT)));
        assertOutage(503, org -> org.findOwnership(ORG, ACCOUNT));
        assertOutage(403, org -> org.findOwnership(ORG, ACCOUNT));
    }

    @Test
    void aCallThatEveryReleaseHasIsAnOutageWhereItIsNotFound() {
        assertOutage(404, org -> org.findMachine(ORG, ACCOUNT));
    }

    @Test
    void answersThatAreZeroOrFalseArrive() {
        Optional<Ownership> first = Optional.of(new Ownership(0, Bytes.utf8("key")));

        Optional<Ownership> found = ask(200, CallFormat.writeValue(first), org -> org.findOwnership(ORG, ACCOUNT));
        Boolean left = ask(200, CallFormat.writeValue(false), org -> org.hasOwnerLeft(ORG));

        assertThat(found).isEqualTo(first);
        assertThat(left).isFalse();
    }

    private static <T> void assertOutage(int status, Function<MachineDirectory, Uni<T>> call) {
        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> ask(status, "", call))
                .matches(problem -> problem.code() == ErrorCode.UNAVAILABLE);
    }

    private static <T> T ask(int status, String answer, Function<MachineDirectory, Uni<T>> call) {
        int port = VERTX.createHttpServer()
                .requestHandler(
                        request -> request.response().setStatusCode(status).end(answer))
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        ClusterSettings settings =
                ClusterSettings.read(Map.of("HASP_ORG_URL", "http://127.0.0.1:" + port), warning -> {});
        VertxContexts contexts = new VertxContexts(VERTX);
        RemoteCalls calls = new RemoteCalls(
                new PeerConnections(settings, VERTX),
                contexts,
                new CachedTokens(identities, contexts, Clock.systemUTC(), new SecureRandom()));
        return contexts.fresh(() -> call.apply(RemoteCalls.bind(MachineDirectory.class, Service.ORG, calls)))
                .await()
                .atMost(Duration.ofMinutes(1));
    }
}

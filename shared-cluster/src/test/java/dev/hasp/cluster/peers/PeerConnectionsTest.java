package dev.hasp.cluster.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.SteppedClock;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.cluster.process.RequestIds;
import dev.hasp.service.traffic.ConnectionRetirement;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.NetClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.logging.MDC;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PeerConnectionsTest {
    private static final int CALLERS = 8;

    private final Vertx vertx = Vertx.vertx();
    private final SteppedClock clock = new SteppedClock();
    private final ConnectionRetirement retirement = new ConnectionRetirement(clock);

    /** Replicas answer only when this many calls have arrived, so that each call has a connection of its own. */
    private final List<Runnable> waiting = new ArrayList<>();

    @AfterEach
    void stop() {
        await(vertx.close());
    }

    @Test
    void aNewReplicaBehindOneAddressGetsItsShareAndNoCallFails() {
        List<Integer> replicas = new CopyOnWriteArrayList<>(List.of(replica("old", CALLERS, retirement::retireIfDue)));
        PeerConnections peers = peersAt(balancer(replicas));
        assertThat(callsAtOnce(peers)).containsOnly("old");

        replicas.add(replica("new", CALLERS, retirement::retireIfDue));
        clock.advance(ConnectionRetirement.LONGEST_USE);
        callsAtOnce(peers);

        assertThat(Collections.frequency(callsAtOnce(peers), "new")).isEqualTo(CALLERS / 2);
    }

    @Test
    void aReplicaThatRetiresAConnectionKeepsItsTurn() {
        PeerConnections peers = peersAt(replica("one", 1, retirement::retireIfDue), replica("other", 1, request -> {}));

        List<String> answers = new ArrayList<>();
        for (int call = 0; call < 12; call++) {
            answers.add(await(call(peers)));
            clock.advance(ConnectionRetirement.LONGEST_USE);
        }

        assertThat(Collections.frequency(answers, "one")).isEqualTo(6);
    }

    @Test
    void aCallThatFollowsARetirementAtOnceDoesNotGetTheClosingConnection() {
        PeerConnections peers = peersAt(replica("one", 1, request -> {
            clock.advance(ConnectionRetirement.LONGEST_USE);
            retirement.retireIfDue(request);
        }));

        List<Future<String>> callers =
                Stream.generate(() -> callsInARow(peers, 50)).limit(CALLERS).toList();

        assertThat(await(Future.all(callers)).<String>list()).containsOnly("one");
    }

    @Test
    void aCallCarriesTheIdOfTheRequestThatCausedIt() {
        List<String> ids = new CopyOnWriteArrayList<>();
        PeerConnections peers = peersAt(replica("one", 1, request -> ids.add(request.getHeader(RequestIds.HEADER))));

        await(Future.<String>future(answer -> vertx.runOnContext(started -> {
            MDC.put("requestId", "the-request");
            send(peers).onComplete(answer);
        })));

        assertThat(ids).containsExactly("the-request");
    }

    private Future<String> callsInARow(PeerConnections peers, int calls) {
        return calls == 1 ? call(peers) : callsInARow(peers, calls - 1).compose(answered -> send(peers));
    }

    private List<String> callsAtOnce(PeerConnections peers) {
        return await(Future.all(
                        Stream.generate(() -> call(peers)).limit(CALLERS).toList()))
                .list();
    }

    /** All calls begin on one event loop, so a connection is back in the pool before the test's next step. */
    private Future<String> call(PeerConnections peers) {
        return Future.future(answer -> vertx.runOnContext(started -> send(peers).onComplete(answer)));
    }

    private static Future<String> send(PeerConnections peers) {
        return peers.open(Service.ORG, HttpMethod.GET, "/", Duration.ofMinutes(1))
                .compose(request -> request.send().compose(HttpClientResponse::body))
                .map(Object::toString);
    }

    private PeerConnections peersAt(int... ports) {
        String urls =
                IntStream.of(ports).mapToObj(port -> "http://127.0.0.1:" + port).collect(Collectors.joining(","));
        return new PeerConnections(ClusterSettings.read(Map.of("HASP_ORG_URL", urls), warning -> {}), vertx);
    }

    private int replica(String name, int atOnce, Consumer<HttpServerRequest> filter) {
        return await(vertx.createHttpServer()
                        .requestHandler(request -> {
                            filter.accept(request);
                            answerTogether(atOnce, () -> request.response().end(name));
                        })
                        .listen(0, "127.0.0.1"))
                .actualPort();
    }

    private synchronized void answerTogether(int atOnce, Runnable answer) {
        waiting.add(answer);
        if (waiting.size() == atOnce) {
            waiting.forEach(Runnable::run);
            waiting.clear();
        }
    }

    /** Picks a replica for each connection, as a Kubernetes Service does. */
    private int balancer(List<Integer> replicas) {
        NetClient client = vertx.createNetClient();
        AtomicInteger turn = new AtomicInteger();
        return await(vertx.createNetServer()
                        .connectHandler(caller -> {
                            caller.pause();
                            client.connect(replicas.get(turn.getAndIncrement() % replicas.size()), "127.0.0.1")
                                    .onSuccess(replica -> {
                                        replica.pipeTo(caller);
                                        caller.pipeTo(replica);
                                    });
                        })
                        .listen(0, "127.0.0.1"))
                .actualPort();
    }

    private static <T> T await(Future<T> work) {
        return work.toCompletionStage().toCompletableFuture().join();
    }
}

package dev.hasp.cluster.peers;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.Service;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.cluster.process.RequestIds;
import dev.hasp.service.traffic.ConnectionRetirement;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Opens requests to a service, taking its addresses in turn. No request depends on which replica it reaches. */
@ApplicationScoped
public class PeerConnections {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);

    /** Shorter than a drain, so that no idle connection outlives its replica. {@link ConnectionRetirement} ends the busy ones. */
    private static final int KEEP_ALIVE_SECONDS = 3;

    /** Ends a body that has stopped moving in either direction, as when a replica's node vanishes. */
    private static final int STALL_SECONDS = 120;

    /** Each piece of an answer that the gateway passes on costs a write, and a stalled answer holds about five. */
    private static final int PIECE_BYTES = 64 * 1024;

    private static final int CONNECTIONS_PER_ADDRESS = 512;

    /** A call that waits for its account's turn holds a connection, so there is room for several full shares. */
    private static final int CALLS_PER_ADDRESS = 2_048;

    /** The services bound their streams. This only keeps the pool out of the way. */
    private static final int STREAMS_PER_ADDRESS = 50_000;

    private static final Duration AVOID_FOR = Duration.ofSeconds(3);

    private final ClusterSettings settings;
    private final HttpClient calls;
    private final HttpClient logins;
    private final HttpClient streams;
    private final Map<Service, AtomicInteger> turns = new ConcurrentHashMap<>();
    private final Map<URI, Long> avoidUntil = new ConcurrentHashMap<>();

    public PeerConnections(ClusterSettings settings, Vertx vertx) {
        this.settings = settings;
        this.calls = client(vertx, CALLS_PER_ADDRESS);
        this.logins = client(vertx, CONNECTIONS_PER_ADDRESS);
        this.streams = client(vertx, STREAMS_PER_ADDRESS);
    }

    private static HttpClient client(Vertx vertx, int connectionsPerAddress) {
        return vertx.createHttpClient(
                new HttpClientOptions()
                        .setConnectTimeout((int) CONNECT_TIMEOUT.toMillis())
                        .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
                        .setIdleTimeout(STALL_SECONDS)
                        // A large buffer would hide a slow reader's progress from the service, which drops an answer
                        // that stands still.
                        .setReceiveBufferSize(128 * 1024)
                        .setMaxChunkSize(PIECE_BYTES)
                        .setVerifyHost(true),
                new PoolOptions().setHttp1MaxSize(connectionsPerAddress).setMaxWaitQueueSize(CONNECTIONS_PER_ADDRESS));
    }

    /** What a caller is told when a service does not answer. It is never "no such session" or "no such vault". */
    public static ProblemException unavailable(Service service) {
        return ErrorCode.UNAVAILABLE.because(
                "the " + service.label() + " service cannot be reached just now; try again", Duration.ofSeconds(2));
    }

    /**
     * Nothing has been sent when this succeeds, so moving on to the next address is safe for any request.
     *
     * @param silence how long the answer's head may take, sending included. Zero leaves that to the caller
     */
    public Future<HttpClientRequest> open(Service service, HttpMethod method, String uri, Duration silence) {
        return open(calls, service, method, uri, silence);
    }

    /** For a route that needs no session. It has connections of its own, so that no flood of logins can hold up a call. */
    public Future<HttpClientRequest> openLogin(Service service, HttpMethod method, String uri, Duration silence) {
        return open(logins, service, method, uri, silence);
    }

    /** For an answer that lasts. It has connections of its own, so that no number of streams can hold up a call. */
    public Future<HttpClientRequest> openStream(Service service, HttpMethod method, String uri) {
        return open(streams, service, method, uri, Duration.ZERO);
    }

    private Future<HttpClientRequest> open(
            HttpClient client, Service service, HttpMethod method, String uri, Duration silence) {
        RequestOptions options = new RequestOptions()
                .setMethod(method)
                .setIdleTimeout(silence.toMillis())
                .setConnectTimeout(2 * CONNECT_TIMEOUT.toMillis());
        return open(client, inTurn(service).iterator(), options, uri)
                // A failure reaches the caller through the answer. With no handler Vert.x also logs it
                // as an error, even the reset that follows a client's hanging up.
                .map(request -> request.exceptionHandler(failure -> {}))
                .onSuccess(request -> RequestIds.current().ifPresent(id -> request.putHeader(RequestIds.HEADER, id)));
    }

    private Future<HttpClientRequest> open(
            HttpClient client, Iterator<URI> addresses, RequestOptions options, String uri) {
        URI address = addresses.next();
        return client.request(new RequestOptions(options)
                        .setAbsoluteURI(address.toString())
                        .setURI(uri))
                .onSuccess(request -> request.response().onComplete(answer -> {
                    if (answer.failed()
                            || ConnectionRetirement.closesEarly(answer.result().headers())) {
                        avoid(address);
                    }
                }))
                .recover(refused -> {
                    avoid(address);
                    return addresses.hasNext() ? open(client, addresses, options, uri) : Future.failedFuture(refused);
                });
    }

    private List<URI> inTurn(Service service) {
        List<URI> given = settings.requiredPeer(service);
        if (given.size() == 1) {
            return given;
        }
        List<URI> addresses = new ArrayList<>(given);
        Collections.rotate(
                addresses,
                turns.computeIfAbsent(service, first -> new AtomicInteger()).getAndIncrement());
        long now = System.nanoTime();
        Set<URI> avoided = addresses.stream()
                .filter(address -> avoidUntil.getOrDefault(address, now) - now > 0)
                .collect(Collectors.toSet());
        addresses.sort(Comparator.comparing(avoided::contains));
        return addresses;
    }

    /** An address that is down or draining is tried last for a while. */
    private void avoid(URI address) {
        avoidUntil.put(address, System.nanoTime() + AVOID_FOR.toNanos());
    }
}

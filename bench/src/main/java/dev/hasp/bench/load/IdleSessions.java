package dev.hasp.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.json.Json;
import dev.hasp.bench.report.ClientProtocol;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.crypto.Bytes;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Many sessions that each sync once in a window, as real clients do: no process remembers them, and their use is recorded. */
final class IdleSessions {

    /** A Padloc app's sync lists the account's sessions, so one account must not have many. */
    private static final int PER_PADLOC_ACCOUNT = 8;

    private static final int PER_NATIVE_ACCOUNT = 50;
    private static final int SESSIONS = 200;

    /** Longer than any process keeps a session. */
    private static final Duration SILENCE = Duration.ofSeconds(3);

    private static final DateTimeFormatter PADLOC_TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter();
    private static final String PADLOC_CALL = """
            {"method":"%s","params":[],"device":{"id":"%s","appVersion":"4.3.0","kind":"deviceinfo","version":"4.0.0"},\
            "auth":{"session":"%s","time":"%s","signature":"%s","kind":"requestauthentication","version":"4.0.0"},\
            "kind":"request","version":"4.0.0"}""";

    record PadlocAnswer(@Nullable PadlocError error) {}

    record PadlocError(String code) {}

    private final RunningServer server;
    private final boolean padloc;
    private final int clients;
    private final List<TimedHttpClient> sessions = new ArrayList<>();
    private long lastUse;

    IdleSessions(RunningServer server, ClientProtocol protocol, int clients) {
        this.server = server;
        this.padloc = protocol == ClientProtocol.PADLOC;
        this.clients = clients;
    }

    LoadDriver.Prepared prepare() throws IOException, InterruptedException {
        while (sessions.size() < SESSIONS) {
            BenchAccount person = BenchAccount.signUp(server);
            sessions.addAll(IntStream.range(0, padloc ? PER_PADLOC_ACCOUNT : PER_NATIVE_ACCOUNT)
                    .parallel()
                    .mapToObj(i -> person.logIn(padloc).wire())
                    .toList());
            lastUse = System.nanoTime();
        }
        TimeUnit.NANOSECONDS.sleep(lastUse + SILENCE.toNanos() - System.nanoTime());
        server.database()
                .execute("update auth.sessions set last_used_at = now() - interval '1 hour' where id in "
                        + sessions.stream()
                                .map(wire ->
                                        wire.signer().orElseThrow().session().toString())
                                .collect(Collectors.joining("','", "('", "')")));
        List<LoadOperation> syncs = sessions.stream().map(this::sync).toList();
        return () -> {
            LoadOutcome outcome = LoadWindow.eachOnce(syncs, clients);
            lastUse = System.nanoTime();
            return outcome;
        };
    }

    private LoadOperation sync(TimedHttpClient wire) {
        TimedHttpClient.Signer session = wire.signer().orElseThrow();
        return padloc ? () -> padlocCall(session, "getAuthInfo").plus(padlocCall(session, "getAccount")) : wire::sync;
    }

    /** Padloc's driver cannot keep a session that it has opened cheaply, so these two calls are made here. */
    private Duration padlocCall(TimedHttpClient.Signer by, String method) {
        String time = PADLOC_TIME.format(Instant.now());
        Bytes signature = by.key().sign(Bytes.utf8(by.session() + "_" + time + "_[]"));
        String body = PADLOC_CALL.formatted(method, by.session(), by.session(), time, signature.toBase64());
        TimedHttpClient.Timed answer = TimedHttpClient.to(server)
                .exchange("POST", "/", Map.of("Content-Type", "application/json"), body.getBytes(UTF_8));
        PadlocError error =
                Json.read(answer.expecting(200).body(), PadlocAnswer.class).error();
        if (error != null) {
            throw new IllegalStateException(method + " was answered with " + error.code());
        }
        return answer.time();
    }
}

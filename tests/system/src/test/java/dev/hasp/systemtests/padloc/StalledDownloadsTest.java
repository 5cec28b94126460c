package dev.hasp.systemtests.padloc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.resource.Revision;
import dev.hasp.testkit.RawSocket;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Downloads that nobody reads, in both protocols. In the cluster they also hold the gateway's connections. */
class StalledDownloadsTest {
    private static final int MEGABYTE = 1024 * 1024;

    /** More than the system's buffers take of an answer. */
    private static final String LARGE = "x".repeat(6 * MEGABYTE);

    private final List<RawSocket> sockets = new ArrayList<>();

    @AfterEach
    void hangUp() {
        sockets.forEach(RawSocket::close);
    }

    @Test
    void twoHundredOfOneAccountAreToldToWaitAndNobodyElseSeesAnError() {
        RawUser greedy = withVault(LARGE);
        String file = RawVault.privateOf(greedy).attach(LARGE.length());
        App greedyApp = appWithVault(LARGE);
        RawUser ada = withVault("x".repeat(3 * MEGABYTE));
        App adasApp = appWithVault("x".repeat(MEGABYTE));

        List<RawSocket> stalled = Stream.of(greedy.vaultPath(), file)
                .flatMap(path -> open(100, () -> RawSocket.get(greedy, path)).stream())
                .toList();
        List<RawSocket> stalledApps = open(200, () -> getVault(greedyApp));
        do {
            assertThat(ada.vaultText()).hasSize(3 * MEGABYTE);
            assertThat(adasApp.names(adasApp.privateVault())).hasSize(1);
        } while (!sockets.get(sockets.size() - 1).hasSpoken(Duration.ofSeconds(4)));

        assertThat(stalled)
                .extracting(socket -> socket.answerUpTo(1000))
                .allMatch(answer -> answer.matches("(?si)HTTP/1.1 (200.*|503.*retry-after: 1.*\"busy\".*)"))
                .anyMatch(answer -> answer.startsWith("HTTP/1.1 503"));
        assertThat(stalledApps)
                .extracting(socket -> socket.answerUpTo(1000))
                .allMatch(answer -> !answer.contains("\"error\"") || answer.contains("failed_connection"))
                .anyMatch(answer -> answer.contains("other transfers"));
        hangUp();
        assertThat(greedy.vaultText()).hasSize(LARGE.length());
        assertThat(greedyApp.names(greedyApp.privateVault())).hasSize(1);
    }

    /** It outlasts the two minutes after which a silent connection is closed. */
    @Test
    @EnabledIfSystemProperty(named = "long", matches = ".*", disabledReason = "It takes minutes, so only with -Dlong.")
    void aSlowReaderGetsAllOfItsAnswerAndOneThatStopsIsCutOff() {
        RawUser ada = withVault(LARGE + LARGE);
        int length = ada.get(ada.vaultPath()).body().length;
        List<RawSocket> readers = open(2, () -> RawSocket.get(ada, ada.vaultPath()));
        RawSocket slow = readers.get(0);
        RawSocket stopped = readers.get(1);
        readers.forEach(reader -> assertThat(reader.answerUpTo(0)).startsWith("HTTP/1.1 200"));

        int read = 0;
        for (int second = 0; second < 130; second++) {
            read += slow.skip(8 * 1024);
            LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            if (second == 60) {
                assertThat(stopped.skip(length)).isLessThan(length);
            }
        }

        assertThat(read + slow.skip(length - read)).isEqualTo(length);
    }

    private List<RawSocket> open(int count, Supplier<String> request) {
        List<RawSocket> opened = Stream.generate(() -> new RawSocket(App.SERVER.url()).send(request.get()))
                .limit(count)
                .toList();
        sockets.addAll(opened);
        return opened;
    }

    private static RawUser withVault(String content) {
        RawUser user = RawUser.signUp();
        user.store(Revision.NONE, content);
        return user;
    }

    private static App appWithVault(String itemName) {
        App app = App.signUp();
        app.call("updateVault", app.adding(itemName, app.privateVault()));
        return app;
    }

    private static String getVault(App app) {
        JsonNode vault = app.account.at("/mainVault/id");
        String body = app.request("getVault", Wire.now(), vault).toString();
        return RawSocket.post("/", "192.0.2.1", body.getBytes(UTF_8).length) + body;
    }
}

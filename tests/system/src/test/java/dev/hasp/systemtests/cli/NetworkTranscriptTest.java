package dev.hasp.systemtests.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.MachineLogin;
import dev.hasp.systemtests.deploy.Authority;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shared server behind TLS from a private authority, and behind a proxy that alone knows the name hasp.test. */
class NetworkTranscriptTest {
    private static final String PROXYS_PASSWORD = "Proxy-Authorization: Basic YWRhOnBAc3M=";

    @TempDir
    static Path temp;

    private static Authority authority;
    private static Relay front;
    private static Home direct;
    private static Home named;
    private static Relay.Handler asNamed;

    private final List<String> connects = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void putTlsInFront() throws IOException, GeneralSecurityException {
        Home ada = Home.in(temp.resolve("ada"))
                .enter("signup", Home.SERVER.newAddress())
                .unlocked();
        ada.piping("s3cret", "item", "add", "savings").exits(0);
        authority = Authority.create(new Folder(temp).child("authority"));
        front = new Relay(servingAs("localhost"));
        asNamed = servingAs("hasp.test");
        direct = ada.with("HASP_SERVER", "https://localhost:" + front.port());
        named = trusting(ada).with("HASP_SERVER", "https://hasp.test:8443").with("HASP_OFFLINE", "never");
    }

    @AfterAll
    static void stop() throws IOException {
        front.close();
    }

    @Test
    void aPrivateAuthorityIsTrustedFromAPemFile() {
        assertReachesTheServer(trusting(direct));
        assertReachesTheServer(
                direct.with("SSL_CERT_FILE", authority.certificate().toString()));
    }

    @Test
    void anUntrustedCertificateNamesTheSettingAndIsNoOutage() {
        Home.Run run = direct.with("SSL_CERT_FILE", "/no/such/file").hasp("item", "list");

        run.exits(1).says("certificate is not trusted", "HASP_CA_FILE");
        assertThat(run.err()).doesNotContain("PKIX", "is running");
        trusting(direct)
                .hasp("item", "list", "--server", "https://127.0.0.1:" + front.port())
                .exits(1)
                .says("not trusted for 127.0.0.1");
    }

    @Test
    void aFileWithoutCertificatesIsNamedButKeepsNobodyFromTheLocalCopy() throws IOException {
        Home wrong = direct.with(
                "HASP_CA_FILE", Files.writeString(temp.resolve("text"), "text").toString());

        wrong.hasp("item", "list").exits(2).says("HASP_CA_FILE is wrong");
        wrong.hasp("item", "list", "--offline").exits(0);
    }

    @Test
    void theProxyIsAskedUnlessNoProxyNamesTheServer() throws IOException {
        try (var proxy = new Relay(client -> tunnel(client, ""))) {
            String url = "http://" + Loopback.HOST + ":" + proxy.port();

            assertReachesTheServer(trusting(direct).with("HTTPS_PROXY", url).with("NO_PROXY", "other,localhost"));
            assertThat(connects).isEmpty();
            assertReachesTheServer(named.with("HTTPS_PROXY", url));
            assertThat(connects).isNotEmpty().allMatch(head -> head.startsWith("CONNECT hasp.test:8443 "));
        }
    }

    /** Launched, because the JDK decides once for each JVM whether a proxy may be given a password. */
    @Test
    void aProxyGetsItsPasswordAndItsRefusalIsExplained() throws IOException {
        try (var proxy = new Relay(client -> tunnel(client, PROXYS_PASSWORD))) {
            String address = Loopback.HOST + ":" + proxy.port();

            assertReachesTheServer(named.launched().with("https_proxy", "http://ada:p%40ss@" + address));
            Home.Run refused =
                    named.with("HTTPS_PROXY", "ada:hunter2@" + address).hasp("item", "list");
            refused.exits(1).says("the proxy " + address + " that HTTPS_PROXY names", "user and password");
            assertThat(refused.err()).doesNotContain("hunter2");
        }
    }

    @Test
    void aProgramThatOpensATokenTakesTheSameWayAsTheCommand() throws IOException, InterruptedException {
        try (var proxy = new Relay(client -> tunnel(client, ""))) {
            String url = "http://" + Loopback.HOST + ":" + proxy.port();
            Home owner = named.with("HTTPS_PROXY", url).with("HASP_PASSWORD", Home.PASSWORD);
            owner.hasp("org", "create", "Acme").exits(0);
            String token = owner.hasp("machine", "create", "ci", "--json")
                    .exits(0)
                    .json()
                    .get("token")
                    .asText();
            var job = new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    Job.class.getName());
            job.environment().clear();
            job.environment()
                    .putAll(Map.of(
                            "CLASSPATH",
                            System.getProperty("java.class.path"),
                            "HASP_TOKEN",
                            token,
                            "HTTPS_PROXY",
                            url,
                            "HASP_CA_FILE",
                            authority.certificate().toString()));

            Process process = job.redirectErrorStream(true).start();

            assertThat(process.inputReader().lines()).containsExactly("Acme");
            assertThat(process.waitFor()).isZero();
        }
    }

    /** A process of its own, since a JVM cannot change its environment. */
    static final class Job {
        private Job() {}

        public static void main(String[] args) {
            try (MachineLogin login = MachineLogin.open(System.getenv("HASP_TOKEN"))) {
                login.account().memberships().forEach(org -> System.out.println(org.name()));
            }
        }
    }

    private static void assertReachesTheServer(Home home) {
        assertThat(home.with("HASP_OFFLINE", "never")
                        .hasp("item", "list")
                        .exits(0)
                        .out())
                .contains("savings");
    }

    private static Home trusting(Home home) {
        return home.with("HASP_CA_FILE", authority.certificate().toString());
    }

    private static Relay.Handler servingAs(String host) throws IOException, GeneralSecurityException {
        SSLSocketFactory tls = authority.issue(host).serverContext().getSocketFactory();
        return client -> Relay.to(Home.SERVER.url().getPort())
                .serve(tls.createSocket(client, InputStream.nullInputStream(), true));
    }

    private void tunnel(Socket client, String demanded) throws IOException {
        var head = new StringBuilder();
        for (int next = 0; next >= 0 && head.indexOf("\r\n\r\n") < 0; head.append((char) next)) {
            next = client.getInputStream().read();
        }
        connects.add(head.toString());
        boolean admitted = head.indexOf(demanded) >= 0;
        String status = admitted ? "200 OK" : "407 No\r\nProxy-Authenticate: Basic\r\nContent-Length: 0";
        client.getOutputStream().write(("HTTP/1.1 " + status + "\r\n\r\n").getBytes(ISO_8859_1));
        if (admitted) {
            asNamed.serve(client);
        }
    }
}

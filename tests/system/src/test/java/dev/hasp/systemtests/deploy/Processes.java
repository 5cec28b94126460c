package dev.hasp.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.client.HaspClient;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.fixture.OperatorCommand;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.testkit.Loopback;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HTTPGetAction;
import io.fabric8.kubernetes.api.model.Probe;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;

/** The gateway and the five services, started from their Deployments. */
public final class Processes {
    private static final Pattern BUILD = Pattern.compile("--tag (\\S+) .* MODULE=(\\S+)");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Node node;
    private final Cleanup cleanup;
    private final Optional<SSLContext> trust;
    private final Map<String, Daemon> running = new HashMap<>();
    private final Map<Integer, Relay> tunnels = new HashMap<>();

    /** @param trust the authority of the processes' certificates, if they have any */
    public Processes(Node node, Cleanup cleanup, Optional<SSLContext> trust) {
        this.node = node;
        this.cleanup = cleanup;
        this.trust = trust;
    }

    /** What the documented command prints. */
    public static String keySecrets(Folder folder) {
        return Program.ofProject("hasp")
                .with("keys", "secrets", folder.resolve("keys"))
                .output();
    }

    /** Returns once each has passed its start-up probe and then its readiness probe. */
    public Processes start() {
        for (String name : Manifests.PROCESSES) {
            Map<String, String> environment = node.prepare(name);
            Program java = Program.java(node.hosts())
                    .with("-Djava.io.tmpdir=" + node.file(name, "/tmp"))
                    .with("-jar", jar(node.inputs(name).container().getImage()));
            running.put(name, cleanup.add(new Daemon(name, java.setting(environment))));
        }
        running.forEach((name, process) -> process.await(() -> passes(name, Container::getStartupProbe)));
        awaitReady();
        return this;
    }

    /** The command of a CronJob's pod, whose image is standalone's. */
    public Program job(String name) {
        Map<String, String> environment = node.prepare(name);
        Container container = node.inputs(name).container();
        assertThat(container.getImage()).startsWith("hasp-standalone:");
        return Program.java(node.hosts())
                .with("-Djava.io.tmpdir=" + node.file(name, "/tmp"))
                .with("-jar", Program.ROOT.resolve("standalone/target/quarkus-app/quarkus-run.jar"))
                .with(container.getArgs().stream()
                        .map(word -> word.startsWith("/") ? node.file(name, word) : word)
                        .toArray())
                .setting(environment);
    }

    public void awaitReady() {
        running.forEach((name, process) -> process.await(() -> passes(name, Container::getReadinessProbe)));
    }

    public boolean passes(String name, Function<Container, Probe> probe) {
        HTTPGetAction action = probe.apply(node.inputs(name).container()).getHttpGet();
        int port = node.port(name, node.inputs(name).port(action.getPort()));
        return get(url(name, port, "HTTPS".equals(action.getScheme())) + action.getPath())
                .isPresent();
    }

    /** From the port that the pod's annotation names. */
    public String metrics(String name) {
        String port = node.inputs(name)
                .manifests()
                .pods()
                .get(name)
                .getMetadata()
                .getAnnotations()
                .get("prometheus.io/port");
        return get(url(name, node.port(name, Integer.parseInt(port)), false) + "/metrics")
                .orElseThrow();
    }

    public Daemon process(String name) {
        return running.get(name);
    }

    /** A client that comes in the way the Ingress leads. */
    public HaspClient.Builder client() {
        return HaspClient.builder(ingress()).allowWeakKeyDerivation().iterations(1000);
    }

    /** The server is closed until the documented command lets the address in, with the keys that auth-service mounts. */
    public UnlockedAccount signUpFirst(String address, Mailpit inbox) {
        Password password = Password.of("correct horse battery staple");
        var verified = client().build().startSignup(address).enterCode(inbox.codeFor(address));
        assertThatThrownBy(() -> verified.finish("Ada", password)).hasMessageContaining("hasp operator add");

        String keys = node.file("hasp-auth", "/etc/hasp/keys").toString();
        OperatorCommand.run(URI.create(ingress()), "add", address, "--keys", keys)
                .exits(0);
        return verified.finish("Ada", password);
    }

    private String ingress() {
        return url("hasp-gateway", node.ingressBackend(), trust.isPresent());
    }

    private String url(String name, int port, boolean tls) {
        if (tls && !tunnels.containsKey(port)) {
            try {
                tunnels.put(port, cleanup.add(new Relay(Relay.toTls(port, name, trust.orElseThrow()))));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return "http://" + Loopback.HOST + ":" + (tls ? tunnels.get(port).port() : port);
    }

    /** The body of a 200. */
    static Optional<String> get(String url) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .timeout(Duration.ofSeconds(20))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .thenApply(answer -> Optional.of(answer.body()).filter(body -> answer.statusCode() == 200))
                .exceptionally(failure -> Optional.empty())
                .join();
    }

    /** The application that the build command would put into this image. */
    private static Path jar(String image) {
        String builds = Program.ofProject("deploy/build-images")
                .setting(Map.of("DOCKER", "echo"))
                .output();
        Map<String, String> modules =
                BUILD.matcher(builds).results().collect(Collectors.toMap(each -> each.group(1), each -> each.group(2)));
        assertThat(modules).containsKey(image);
        return Program.ROOT.resolve(modules.get(image)).resolve("target/quarkus-app/quarkus-run.jar");
    }
}

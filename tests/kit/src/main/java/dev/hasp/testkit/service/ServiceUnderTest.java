package dev.hasp.testkit.service;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.internal.Service;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.cluster.keys.ClusterKeys;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.cluster.process.ServiceProcess;
import dev.hasp.service.startup.ServiceDefinition;
import dev.hasp.testkit.CheapRsaKeys;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.MovableClock;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.Rows;
import dev.hasp.testkit.Scratch;
import dev.hasp.testkit.ServerUnderTest;
import dev.hasp.testkit.TestDatabase;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Readies one service as its process does, once for all the tests of its module. That module has one subclass, which names
 * itself in {@code @QuarkusTestResource}.
 */
public abstract class ServiceUnderTest extends ServerUnderTest implements QuarkusTestResourceLifecycleManager {
    static {
        CheapRsaKeys.install();
    }

    /** Far from the real time, so that a test which asks the wrong clock fails at once. */
    private final MovableClock clock =
            new MovableClock(Instant.now().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(400)));

    private final ServiceProcess process;
    private final Peers peers = new Peers();
    private final Sessions sessions = new Sessions(clock);
    private final Rows rows = new Rows();
    private final Events events;
    private final URI url = URI.create("http://" + Loopback.HOST + ":" + Loopback.freePort());
    private ClusterKeys keys;
    private TestDatabase database;
    private ClusterSettings settings;

    protected ServiceUnderTest(ServiceProcess process) {
        this.process = process;
        this.events = new Events(rows, process.database().map(ServiceDefinition::schema));
    }

    public static ServiceUnderTest running() {
        return (ServiceUnderTest) current();
    }

    /** The {@code HASP_} variables that this service needs beyond its keys, its peers and PostgreSQL. It is called once. */
    protected Map<String, String> settings() {
        return Map.of();
    }

    /** Sets the answers with which each test begins. */
    protected void setAnswers(Peers standIns) {}

    @Override
    public Map<String, String> start() {
        install(this);
        keys = new ClusterKeys(Scratch.folder(), RawLogin.RANDOM);
        try {
            keys.create();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        database = process.database().isPresent() ? new TestDatabase() : null;
        settings = ClusterSettings.read(environment(), warning -> {
            throw new IllegalArgumentException(warning);
        });
        resetStandIns();
        Map<String, String> configuration = new HashMap<>(process.prepare(settings));
        configuration.put("quarkus.http.test-host", url.getHost());
        configuration.put("quarkus.http.test-port", Integer.toString(url.getPort()));
        return configuration;
    }

    @Override
    public void stop() {
        if (database != null) {
            database.close();
        }
        if (keys != null) {
            Scratch.delete(keys.root());
        }
    }

    /** Kafka and the peers are stand-ins, so the only address that is ever used is the service's own. */
    private Map<String, String> environment() {
        Map<String, String> environment = new HashMap<>();
        environment.put("HASP_PORT", Integer.toString(url.getPort()));
        environment.put("HASP_PUBLIC_URL", url.toString());
        environment.put("HASP_DRAIN_SECONDS", "0");
        environment.put("HASP_KEYS_DIR", keysOf(process.service()).toString());
        environment.put("HASP_KAFKA_URL", "kafka://" + url.getAuthority());
        Stream.of(Service.AUTH, Service.VAULT, Service.ORG, Service.INVITE)
                .forEach(peer -> environment.put("HASP_" + peer.name() + "_URL", url.toString()));
        if (database != null) {
            environment.put("HASP_DATABASE_URL", database.setting());
        }
        environment.putAll(settings());
        return environment;
    }

    @Override
    public URI url() {
        return url;
    }

    @Override
    public Instant now() {
        return clock.instant();
    }

    @Override
    public String codeFor(String address) {
        return events.codeFor(address);
    }

    @Override
    public RawUser signUp(RawLogin login) {
        return process.service() == Service.AUTH
                ? super.signUp(login)
                : sessions.open(
                        new AccountId(Ids.generate(RawLogin.RANDOM)), login, "Ada", RawLogin.PRIVATE_KEY.publicKey());
    }

    @Override
    public RawUser secondSession(RawUser user) {
        return process.service() == Service.AUTH ? super.secondSession(user) : sessions.second(user);
    }

    /** auth-service has real sessions, and overrides this. */
    @Override
    public RawOperator newOperator() {
        RawUser user = RawUser.signUp();
        sessions.setTerms(user, new AccountTerms(true, false, null, null, null, null));
        sessions.showStrongFactor(user);
        return new RawOperator(user);
    }

    @Override
    public boolean usesRestAssured() {
        return true;
    }

    public Path keysOf(Service service) {
        return keys.folder(service);
    }

    public MovableClock clock() {
        return clock;
    }

    public Peers peers() {
        return peers;
    }

    public Sessions sessions() {
        return sessions;
    }

    public Events events() {
        return events;
    }

    public Rows rows() {
        return rows;
    }

    Service service() {
        return process.service();
    }

    ClusterSettings clusterSettings() {
        return settings;
    }

    void resetStandIns() {
        clock.standStill();
        peers.reset();
        peers.use(SessionDirectory.class, sessions);
        setAnswers(peers);
    }
}

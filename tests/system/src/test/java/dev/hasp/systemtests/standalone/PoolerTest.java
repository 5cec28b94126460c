package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.resource.Revision;
import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Daemon;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Postgres;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.Diagnosis;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawStream;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Standalone behind a real PgBouncer, which has its default settings but for the mode of each database. */
class PoolerTest {
    @AutoClose
    private static final Cleanup CLEANUP = new Cleanup();

    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final int PORT = Loopback.freePort();

    @BeforeAll
    static void start() throws IOException {
        Program pgbouncer = Program.installed("pgbouncer", "pgbouncer");
        int port = Loopback.freePort();
        new Postgres(CLEANUP, port, PASSWORD, Optional.empty());
        Folder folder = CLEANUP.add(new Folder());
        // PgBouncer reads its files first, and then refuses to go on as root.
        boolean root = System.getProperty("user.name").equals("root");
        String settings = """
                [databases]
                session = host=%1$s port=%2$d dbname=postgres
                picky = host=%1$s port=%2$d dbname=template1
                transaction = host=%1$s port=%2$d dbname=postgres pool_mode=transaction
                [pgbouncer]
                listen_addr = %1$s
                listen_port = %3$d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %4$s
                %5$s
                """.formatted(
                        Loopback.HOST,
                        port,
                        PORT,
                        folder.write("users.txt", "\"postgres\" \"" + PASSWORD + "\"\n"),
                        root ? "user = nobody" : "");
        CLEANUP.add(new Daemon("pgbouncer", pgbouncer.with(folder.write("pooler.ini", settings))))
                .awaitPort(PORT);
    }

    @Test
    void inSessionModeItServesListensAndBacksUp() {
        try (Folder folder = new Folder();
                ServerProcess server = new ServerProcess(folder.path())
                        .with("HASP_DATABASE_URL", url("session"))
                        .start()) {
            new Call(server.url(), "GET", "/health/ready").send().hasStatus(200);
            RawUser ada = new Operator(server).login("ada@example.com").signUp();
            try (RawStream changes = RawStream.at(server.url(), ada)) {
                ada.store(Revision.NONE, "pooled");

                changes.until(RawStream.vault(ada.account().privateVault()));
            }
            assertThat(ada.vaultText()).isEqualTo("pooled");
            assertThat(hasp(server, "session", "backup", folder.resolve("pooled.backup"))
                            .output())
                    .contains("Wrote and verified");
            Diagnosis.of(hasp(server, "transaction", "doctor")).has("failed", "database", "must be in session mode");
        }
    }

    @Test
    void inTransactionModeItRefusesToStartAndSaysWhy() {
        try (Folder folder = new Folder();
                ServerProcess server = new ServerProcess(folder.path()).with("HASP_DATABASE_URL", url("transaction"))) {
            assertThat(server.refusal()).contains("must be in session mode").doesNotContain(PASSWORD);
        }
    }

    @Test
    void whereOnlyTheDriverOfRequestsIsRefusedItNeverSaysThatItIsReady() throws IOException {
        try (Folder folder = new Folder();
                Relay relay = new Relay(Relay.toUnlessGreetedWith(PORT, "vertx-pg-client"));
                ServerProcess server = new ServerProcess(folder.path())
                        .with("HASP_DATABASE_URL", url("picky").replace(":" + PORT, ":" + relay.port()))) {
            assertThat(server.refusal())
                    .contains("The database (HASP_DATABASE_URL, if set) cannot be used")
                    .doesNotContain("ready at");
        }
    }

    private static Program hasp(ServerProcess server, String database, Object... words) {
        return Program.at(ServerProcess.HASP)
                .with(words)
                .with("--data", server.data())
                .setting(Map.of("HASP_DATABASE_URL", url(database), "HASP_BACKUP_PASSWORD", PASSWORD))
                .setting(Map.of("JAVA_OPTS", ServerProcess.SHORT_LIVED));
    }

    private static String url(String database) {
        return "postgresql://postgres:%s@%s:%d/%s".formatted(PASSWORD, Loopback.HOST, PORT, database);
    }
}

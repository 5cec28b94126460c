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
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/**
 * Standalone behind a real PgBouncer, which has its default settings but for the mode of each database. Debian 12's is too
 * old to keep prepared statements. To test one that does, name its program in {@code HASP_TEST_PGBOUNCER}.
 */
class PoolerTest {
    @AutoClose
    private static final Cleanup CLEANUP = new Cleanup();

    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final int PORT = Loopback.freePort();

    private static final int POSTGRES_PORT = Loopback.freePort();

    private static Postgres postgres;

    @BeforeAll
    static void start() throws IOException {
        Program pgbouncer = Program.installed("pgbouncer", "pgbouncer");
        postgres = new Postgres(CLEANUP, POSTGRES_PORT, PASSWORD, Optional.empty());
        postgres.psql("postgres", PASSWORD, "postgres")
                .with("-c", "create database shared")
                .output();
        // From 1.24 on it keeps them unless it is told not to, and before 1.21 it does not know the setting.
        boolean old = pgbouncer.with("--version").output().matches("(?s)PgBouncer 1\\.(1\\d|20)\\..*");
        startPooler(pgbouncer, PORT, old ? "" : "max_prepared_statements = 0");
    }

    private static void startPooler(Program pgbouncer, int port, String more) {
        Folder folder = CLEANUP.add(new Folder());
        // PgBouncer reads its files first, and then refuses to go on as root.
        boolean root = System.getProperty("user.name").equals("root");
        String settings = """
                [databases]
                session = host=%1$s port=%2$d dbname=postgres
                picky = host=%1$s port=%2$d dbname=template1
                transaction = host=%1$s port=%2$d dbname=postgres pool_mode=transaction
                statement = host=%1$s port=%2$d dbname=postgres pool_mode=statement
                shared = host=%1$s port=%2$d dbname=shared pool_mode=transaction
                [pgbouncer]
                listen_addr = %1$s
                listen_port = %3$d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %4$s
                %5$s
                %6$s
                """.formatted(
                        Loopback.HOST,
                        POSTGRES_PORT,
                        port,
                        folder.write("users.txt", "\"postgres\" \"" + PASSWORD + "\"\n"),
                        root ? "user = nobody" : "",
                        more);
        CLEANUP.add(new Daemon("pgbouncer", pgbouncer.with(folder.write("pooler.ini", settings))))
                .awaitPort(port);
    }

    @Test
    void inSessionModeItServesListensAndBacksUp() {
        try (Folder folder = new Folder();
                ServerProcess server = new ServerProcess(folder.path())
                        .with("HASP_DATABASE_URL", url("session"))
                        .start()) {
            assertServesListensAndBacksUp(server, url("session"), folder);

            assertThat(hasp(folder.resolve("new"), url("session"), "restore", folder.resolve("pooled.backup"))
                            .run("")
                            .err())
                    .contains("a restore needs a direct connection", "Nothing was written");
            for (String mode : List.of("transaction", "statement")) {
                Diagnosis.of(hasp(server.data(), url(mode), "doctor"))
                        .has("failed", "database", "must be in session mode");
            }
        }
    }

    @Test
    @EnabledIfEnvironmentVariable(
            named = "HASP_TEST_PGBOUNCER",
            matches = ".+",
            disabledReason = "Needs PgBouncer 1.21.")
    void inTransactionModeWithPreparedStatementsItWorksAndLeavesNothingInASession() {
        int port = Loopback.freePort();
        // Each transaction then gets another session than the one before.
        startPooler(
                Program.at(Path.of(System.getenv("HASP_TEST_PGBOUNCER"))),
                port,
                "max_prepared_statements = 500\nserver_round_robin = 1");
        String url = url("shared").replace(":" + PORT, ":" + port);
        try (Folder folder = new Folder();
                ServerProcess server = new ServerProcess(folder.path())
                        .with("HASP_DATABASE_URL", url)
                        .start()) {
            assertServesListensAndBacksUp(server, url, folder);
            Diagnosis.of(hasp(server.data(), url, "doctor")).passes("database", "blobs");

            assertThat(server.log()).doesNotContain("ERROR", "prepared statement");
        }
        String leftovers = """
                select current_setting('search_path'), current_setting('lock_timeout'), current_setting('row_security'),
                    current_setting('default_transaction_isolation'), (select count(*) from pg_listening_channels()),
                    (select count(*) from pg_locks where locktype = 'advisory');
                """;
        assertThat(postgres.psql("postgres", PASSWORD, "shared")
                        .with("-p", port)
                        .output(leftovers.repeat(40))
                        .lines())
                .containsOnly("\"$user\", public|0|on|read committed|0|0");
    }

    @Test
    void inTransactionModeWithoutPreparedStatementsItRefusesToStartAndSaysWhy() {
        try (Folder folder = new Folder();
                ServerProcess server = new ServerProcess(folder.path()).with("HASP_DATABASE_URL", url("transaction"))) {
            assertThat(server.refusal())
                    .contains("must be in session mode", "does not keep prepared statements", "1.21")
                    .doesNotContain(PASSWORD);
        }
    }

    @Test
    void whereOnlyTheDriverOfRequestsIsRefusedItNeverSaysThatItIsReady() throws IOException {
        try (Folder folder = new Folder();
                Relay relay = new Relay(Relay.toUnlessGreetedWith(PORT, "application_name\0hasp\0"));
                ServerProcess server = new ServerProcess(folder.path())
                        .with("HASP_DATABASE_URL", url("picky").replace(":" + PORT, ":" + relay.port()))) {
            assertThat(server.refusal())
                    .contains("The database (HASP_DATABASE_URL, if set) cannot be used")
                    .doesNotContain("ready at");
        }
    }

    private static void assertServesListensAndBacksUp(ServerProcess server, String url, Folder folder) {
        new Call(server.url(), "GET", "/health/ready").send().hasStatus(200);
        RawUser ada = new Operator(server).login("ada@example.com").signUp();
        try (RawStream changes = RawStream.at(server.url(), ada)) {
            ada.store(Revision.NONE, "pooled");

            changes.until(RawStream.vault(ada.account().privateVault()));
        }
        assertThat(hasp(server.data(), url, "backup", folder.resolve("pooled.backup"))
                        .output())
                .contains("Wrote and verified");
        // Side by side, they need more sessions than one.
        assertThat(Stream.generate(
                                () -> CompletableFuture.supplyAsync(ada::vaultText, task -> new Thread(task).start()))
                        .limit(8)
                        .toList())
                .extracting(CompletableFuture::join)
                .containsOnly("pooled");
    }

    private static Program hasp(Path data, String url, Object... words) {
        return Program.at(ServerProcess.HASP)
                .with(words)
                .with("--data", data)
                .setting(Map.of("HASP_DATABASE_URL", url, "HASP_BACKUP_PASSWORD", PASSWORD))
                .setting(Map.of("JAVA_OPTS", ServerProcess.SHORT_LIVED));
    }

    private static String url(String database) {
        return "postgresql://postgres:%s@%s:%d/%s".formatted(PASSWORD, Loopback.HOST, PORT, database);
    }
}

package dev.hasp.operations.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.operations.backup.Databases.Server;
import dev.hasp.operations.backup.store.StoreLocations;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.startup.DatabaseSetup;
import dev.hasp.service.startup.MigrationRetries;
import dev.hasp.service.startup.SchemaMigrations;
import dev.hasp.service.startup.StartupException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Migrations run while the release before serves, and must not stall its requests. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MigrationLocksTest {
    /** The last migration that no server had to serve beside. */
    private static final String FIRST_RELEASE = "32";

    /** Its search of the audit log is prepared for, which has a test of its own. */
    private static final String TOKEN_MAKERS = "V33__token_makers.sql";

    @TempDir
    static Path temp;

    private static Databases databases;

    private final List<String> notices = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start() {
        databases = new Databases(temp);
    }

    @AfterAll
    static void stop() {
        databases.close();
    }

    @Test
    void aMigrationThatWaitsForATableLetsRequestsPassAndSaysWhoHasIt() throws SQLException {
        Server server = released("auth");
        try (Jdbc backup = server.stores().connect()) {
            backup.connection().setAutoCommit(false);
            backup.define("lock table auth.sessions in access share mode");
            String holder = "process " + backup.postgres().getBackendPID() + " (hasp backup)";

            assertThatThrownBy(() -> migrate(server, "auth", Duration.ZERO))
                    .isInstanceOf(StartupException.class)
                    .hasMessageContainingAll("The schema auth could not be migrated", holder, "Start again");

            CompletableFuture<Void> migration =
                    CompletableFuture.runAsync(() -> migrate(server, "auth", Duration.ofMinutes(5)));
            try (Jdbc request = server.stores().connect()) {
                while (!migration.isDone() && !request.exists("select from pg_locks where not granted")) {
                    request.execute("select pg_sleep(0.02)");
                }
                // It queues behind the migration, and gets through though the backup still runs.
                assertThat(request.number("select count(*) from auth.sessions")).isZero();
                while (!migration.isDone() && notices.stream().noneMatch(notice -> notice.contains(holder))) {
                    request.execute("select pg_sleep(0.02)");
                }
            }
            assertThat(migration).isNotDone();

            backup.connection().commit();
            migration.join();
        }
        assertThat(SchemaMigrations.isCurrent(source(server), "auth")).isTrue();
    }

    @Test
    void anIndexIsBuiltConcurrentlyAndAFailedBuildIsDoneAgainAtTheNextStart() throws SQLException {
        Server server = released("trial", "30");
        server.sql("insert into trial.audit_log (happened_at, action, by_operator, details)"
                + " select now(), 'twice', false, '{}' from generate_series(1, 2)");
        assertThatThrownBy(() -> migrate(server, "trial", Duration.ZERO)).hasMessageContaining("unique index");
        server.sql("delete from trial.audit_log");

        migrate(server, "trial", Duration.ZERO);

        assertThat(server.texts("select indisvalid::text from pg_index"
                        + " where indexrelid = 'trial.audit_log_action'::regclass"))
                .containsExactly("true");
    }

    /** The rule for every new migration. PostgreSQL itself says what each one locked and read. */
    @Test
    void noMigrationReadsThroughATableWhileItKeepsRequestsFromOne() throws SQLException, IOException {
        Server latest = databases.empty();
        StoreLocations.SCHEMAS.forEach(schema -> SchemaMigrations.run(source(latest), schema));
        Server server = databases.empty().upTo(FIRST_RELEASE);
        for (String schema : StoreLocations.SCHEMAS) {
            for (String script : latest.texts("select script from " + schema + ".flyway_schema_history"
                    + " where version::int > " + FIRST_RELEASE + " order by installed_rank")) {
                String text = text(schema, script);
                if (!text.contains("index concurrently ")) {
                    assertThat(readUnderLock(server, schema, text).isEmpty())
                            .as("whether %s follows the rule for migrations in CONTRIBUTING.md", script)
                            .isEqualTo(!script.equals(TOKEN_MAKERS));
                }
                SchemaMigrations.runUpTo(source(server), schema, script.replaceFirst("V(\\d+).*", "$1"));
            }
        }
        for (String slow : List.of(
                "create index on sessions (created_at)",
                "alter table sessions add column luck float default random()",
                "alter table sessions add check (expires_at is not null)",
                "alter table sessions add column extra int; update sessions set extra = 1")) {
            assertThat(readUnderLock(server, "auth", slow)).as(slow).isNotEmpty();
        }
    }

    @Test
    void theTokensMakersAreFoundWithoutReadingTheAuditLogUnderLock() throws SQLException, IOException {
        Server server = released("auth");
        server.sql("""
                insert into auth.accounts (id, email, canonical_email, name, public_key, secrets, credentials, private_vault, revision, created_at, updated_at)
                values ('%1$s', 'ada@example.com', 'ada@example.com', '', '', '', '', '%1$s', '1-a', now(), now());
                insert into auth.machine_tokens (id, org_id, machine_id, email, public_key, verifier, secrets, description, created_by, created_at)
                values ('%1$s', '%1$s', '%1$s', '', '', '', '', '', 'former@example.com', now());
                insert into auth.audit_log (happened_at, action, by_operator, actor_id, org_id, details)
                select now(), case n when 1 then 'token.created' else 'machine.login' end, false, '%1$s', '%1$s', '{"token": "%1$s"}'
                from generate_series(1, 5000) n;
                analyze auth.audit_log;
                """.formatted(Databases.VAULT));
        String migration = text("auth", TOKEN_MAKERS);
        assertThat(rowsRead(server, migration)).isGreaterThanOrEqualTo(5000);

        // The preparation is done, and the migration itself is kept out.
        try (Jdbc other = server.stores().connect()) {
            other.connection().setAutoCommit(false);
            other.define("lock table auth.machine_tokens in access share mode");
            assertThatThrownBy(() -> migrate(server, "auth", Duration.ZERO)).hasMessageContaining("in use");
        }
        assertThat(rowsRead(server, migration)).isOne();

        migrate(server, "auth", Duration.ofMinutes(5));
        assertThat(server.texts("select maker_id::text from auth.machine_tokens"))
                .containsExactly(Databases.VAULT.toString());
        assertThat(server.texts("select indexname from pg_indexes")).doesNotContain("audit_log_tokens_made");
    }

    @Test
    void aPreparationThatDidNotGetItsLocksIsDoneAgain() throws SQLException {
        Server server = released("auth");
        server.sql("alter database " + server.url().database() + " set lock_timeout = 100");
        try (Jdbc writer = server.stores().connect()) {
            writer.connection().setAutoCommit(false);
            writer.define("lock table auth.audit_log in row exclusive mode");
            MigrationRetries retries = new MigrationRetries(Duration.ofMinutes(1), Duration.ZERO, notice -> {
                if (notice.contains("tables in use")) {
                    assertThatCode(writer.connection()::commit).doesNotThrowAnyException();
                }
            });

            SchemaMigrations.runUpTo(source(server), "auth", "33", retries);
        }
        assertThat(server.texts("select indisvalid::text from pg_index"
                        + " where indexrelid = to_regclass('auth.audit_log_tokens_made')"))
                .containsExactly("true");
    }

    /** The tables that were there before and that it scanned, if it also kept writers from such a table. */
    private static List<String> readUnderLock(Server server, String schema, String migration) throws SQLException {
        try (Jdbc jdbc = begin(server, schema)) {
            jdbc.define("create temp table earlier as select relid, seq_scan + coalesce(idx_scan, 0) as scans"
                    + " from pg_stat_xact_user_tables where schemaname not like 'pg_temp%'");
            jdbc.define(migration);
            return jdbc.texts("""
                    select relname from pg_stat_xact_user_tables join earlier using (relid)
                    where seq_scan + coalesce(idx_scan, 0) > scans and exists (
                        select from pg_locks join earlier on relid = relation where pid = pg_backend_pid()
                        and mode in ('ShareLock', 'ShareRowExclusiveLock', 'ExclusiveLock', 'AccessExclusiveLock'))
                    """);
        }
    }

    private static long rowsRead(Server server, String migration) throws SQLException {
        try (Jdbc jdbc = begin(server, "auth")) {
            jdbc.define(migration);
            return jdbc.number("select seq_tup_read + idx_tup_fetch from pg_stat_xact_user_tables"
                    + " where relid = 'auth.audit_log'::regclass");
        }
    }

    /** A transaction that is never committed. */
    private static Jdbc begin(Server server, String schema) throws SQLException {
        Jdbc jdbc = new Jdbc(source(server).getConnection());
        jdbc.connection().setAutoCommit(false);
        jdbc.define("set local search_path = " + schema);
        return jdbc;
    }

    private void migrate(Server server, String schema, Duration patience) {
        SchemaMigrations.runUpTo(
                source(server), schema, "latest", new MigrationRetries(patience, Duration.ofMillis(50), notices::add));
    }

    private static Server released(String schema) throws SQLException {
        return released(schema, FIRST_RELEASE);
    }

    private static Server released(String schema, String version) throws SQLException {
        Server server = databases.empty();
        SchemaMigrations.runUpTo(source(server), schema, version + "?");
        return server;
    }

    private static String text(String schema, String script) throws IOException {
        String own = "/db/" + schema + "/" + script;
        String file = MigrationLocksTest.class.getResource(own) == null ? "/db/shared/" + script : own;
        try (InputStream text = requireNonNull(MigrationLocksTest.class.getResourceAsStream(file))) {
            return new String(text.readAllBytes(), UTF_8);
        }
    }

    private static DataSource source(Server server) {
        return DatabaseSetup.dataSource(server.url());
    }
}

package dev.hasp.operations.doctor;

import dev.hasp.auth.operations.AuthRecords;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.service.jdbc.ServiceSchema;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.settings.DatabaseUrl;
import dev.hasp.service.startup.DatabaseSetup;
import dev.hasp.service.startup.Pooler;
import dev.hasp.service.startup.RestoreMark;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.postgresql.ds.PGSimpleDataSource;

/** A connection to the database, and the checks of all that its user may see. */
public final class DatabaseCheck implements AutoCloseable {
    private static final int CONNECT_SECONDS = 10;
    private static final int ANSWER_SECONDS = 60;

    private final DatabaseUrl url;
    private final Jdbc jdbc;
    private final List<ServiceSchema> schemas;

    private DatabaseCheck(DatabaseUrl url, Jdbc jdbc) throws SQLException {
        this.url = url;
        this.jdbc = jdbc;
        this.schemas = ServiceSchema.allIn(jdbc);
    }

    /** Nothing if the database cannot be used, which is then a finding. */
    public static Optional<DatabaseCheck> connect(DatabaseUrl url, CheckRunner checks) {
        PGSimpleDataSource source = (PGSimpleDataSource) DatabaseSetup.dataSource(url);
        source.setLoginTimeout(CONNECT_SECONDS);
        source.setSocketTimeout(ANSWER_SECONDS);
        try {
            if (Pooler.before(source) == Pooler.UNUSABLE) {
                checks.add(CheckTopic.DATABASE.failed(where(url) + " is behind " + Pooler.FAULT + ".", Pooler.ADVICE));
                return Optional.empty();
            }
            return Optional.of(new DatabaseCheck(url, new Jdbc(source.getConnection())));
        } catch (SQLException e) {
            checks.add(
                    CheckTopic.DATABASE.failed(where(url) + " cannot be used: " + DatabaseSetup.reason(e), advice(e)));
            return Optional.empty();
        }
    }

    /** Adds the findings on the database itself, its clock, its backups, and each schema with its keys and its outbox. */
    public void examine(CheckRunner checks, KeyFolder keys, Clock clock) {
        checks.attempt(CheckTopic.DATABASE, this::server);
        checks.attempt(CheckTopic.CLOCK, () -> {
            Instant asked = clock.instant();
            Instant answer =
                    jdbc.one(row -> row.getObject(1, OffsetDateTime.class).toInstant(), "select clock_timestamp()");
            return List.of(ClockCheck.of("the database", answer, asked, clock.instant()));
        });
        if (schemas.isEmpty()) {
            checks.add(
                    CheckTopic.DATABASE.failed(
                            where(url) + " has no schema of Hasp's that " + url.user() + " may use.",
                            "Check the database and the user in HASP_DATABASE_URL. A server's first start creates the schemas."));
        }
        for (ServiceSchema schema : schemas) {
            checks.attempt(CheckTopic.DATABASE, () -> {
                RestoreMark.refuse(jdbc, List.of(schema.name()));
                return List.of();
            });
            checks.attempt(CheckTopic.KEYS, () -> KeysCheck.of(schema, keys));
            checks.attempt(CheckTopic.EVENTS, () -> OutboxCheck.of(schema));
        }
        schema(AuthRecords.SCHEMA)
                .ifPresent(auth -> checks.attempt(CheckTopic.BACKUP, () -> BackupCheck.of(jdbc, clock.instant())));
    }

    public Optional<ServiceSchema> schema(String name) {
        return schemas.stream().filter(schema -> schema.name().equals(name)).findFirst();
    }

    public List<ServiceSchema> schemas() {
        return schemas;
    }

    @Override
    public void close() throws SQLException {
        jdbc.close();
    }

    private List<Finding> server() throws SQLException {
        List<Finding> found = new ArrayList<>();
        found.add(CheckTopic.DATABASE.ok("%s is PostgreSQL %s and takes %s."
                .formatted(
                        where(url),
                        setting("server_version"),
                        jdbc.one(
                                row -> row.getString(1),
                                "select pg_size_pretty(pg_database_size(current_database()))"))));
        for (String safeguard : List.of("fsync", "synchronous_commit", "full_page_writes")) {
            if (setting(safeguard).equals("off")) {
                found.add(CheckTopic.DATABASE.failed(
                        safeguard + " is off, so a crash can lose writes that were acknowledged.",
                        "Turn it on, in postgresql.conf and for this database and role."));
            }
        }
        if (setting("transaction_read_only").equals("on")) {
            found.add(CheckTopic.DATABASE.failed(
                    "The database takes no writes.",
                    "Name the primary in HASP_DATABASE_URL, and turn default_transaction_read_only off."));
        }
        long allowed = Long.parseLong(setting("max_connections"));
        long used = jdbc.number("select count(*) from pg_stat_activity where datid is not null");
        if (used * 10 >= allowed * 9) {
            found.add(CheckTopic.DATABASE.warning(
                    used + " of the database's " + allowed + " connections are in use.",
                    "Raise max_connections to 20 for each of Hasp's processes."));
        }
        return found;
    }

    private String setting(String name) throws SQLException {
        return jdbc.one(row -> row.getString(1), "select current_setting(?)", name);
    }

    private static String where(DatabaseUrl url) {
        return "The database " + url.database() + " at " + url.host() + ":" + url.port();
    }

    private static String advice(SQLException failure) {
        return switch (Objects.toString(failure.getSQLState(), "")) {
            case "28P01", "28000" ->
                "Correct the user and the password in HASP_DATABASE_URL, or allow them in pg_hba.conf.";
            case "3D000" -> "Create that database, or correct its name in HASP_DATABASE_URL.";
            case "53300" -> "Raise max_connections, or close other programs' connections.";
            default ->
                "Check that PostgreSQL runs and can be reached at that address. A private authority goes in HASP_CA_FILE.";
        };
    }
}

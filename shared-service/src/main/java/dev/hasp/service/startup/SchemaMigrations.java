package dev.hasp.service.startup;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.postgresql.ds.PGSimpleDataSource;
import org.postgresql.jdbc.PreferQueryMode;

/** Brings one service's schema up to date. Flyway's lock makes replicas that start together migrate once. */
public final class SchemaMigrations {
    /** It calls each try that did not get its locks an error. A real failure stops start-up with its own message. */
    private static final String NOISY_LOGGER = "org.flywaydb.core.internal.command.DbMigrate";

    private SchemaMigrations() {}

    /** A schema that the next release has migrated passes, so that replicas of the two can run side by side. */
    public static void run(DataSource database, String schema) {
        if (!isCurrent(database, schema)) {
            runUpTo(database, schema, "latest");
        }
    }

    /** Whether the schema has had exactly this release's migrations, unedited. */
    public static boolean isCurrent(DataSource database, String schema) {
        return SchemaHistory.matches(database, schema, folders(schema));
    }

    /** @param version the number of the last migration to run */
    public static void runUpTo(DataSource database, String schema, String version) {
        runUpTo(database, schema, version, MigrationRetries.USUAL);
    }

    public static void runUpTo(DataSource database, String schema, String version, MigrationRetries retries) {
        Logger log = Logger.getLogger(NOISY_LOGGER);
        log.setFilter(line -> !String.valueOf(line.getMessage()).endsWith("successfully rolled back."));
        try {
            DataSource simple = withSimpleQueries(database);
            MigrationSetup setup =
                    new MigrationSetup(simple, SchemaHistory.exists(database, schema), retries.notices());
            Flyway flyway = configure(simple, schema)
                    .target(version)
                    .callbacks(setup)
                    // Once a second, while another replica migrates.
                    .lockRetryCount((int) MigrationRetries.USUAL.patience().toSeconds())
                    .load();
            retries.run(database, schema, flyway::migrate, setup::countFailedTry);
        } catch (FlywayException | SQLException e) {
            throw failed(schema, e);
        }
    }

    public static boolean arePending(DataSource database, String schema) {
        try {
            return !isCurrent(database, schema)
                    && configure(database, schema).load().info().pending().length > 0;
        } catch (FlywayException e) {
            throw failed(schema, e);
        }
    }

    /** Whether this release has the migration with that file name. */
    public static boolean isKnown(String schema, String migration) {
        return folders(schema).stream()
                .anyMatch(folder ->
                        SchemaMigrations.class.getClassLoader().getResource(folder + "/" + migration) != null);
    }

    private static List<String> folders(String schema) {
        return List.of("db/shared", "db/" + schema);
    }

    private static FluentConfiguration configure(DataSource database, String schema) {
        return Flyway.configure(SchemaMigrations.class.getClassLoader())
                .dataSource(database)
                .schemas(schema)
                .locations(folders(schema).stream().map("classpath:"::concat).toArray(String[]::new))
                .failOnMissingLocations(true);
    }

    /**
     * Flyway holds its lock in an open transaction. In the driver's usual mode that keeps a snapshot, for whose end
     * {@code create index concurrently} would wait for ever.
     */
    private static DataSource withSimpleQueries(DataSource database) throws SQLException {
        PGSimpleDataSource copy = new PGSimpleDataSource();
        try {
            copy.initializeFrom(database.unwrap(PGSimpleDataSource.class));
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
        copy.setPreferQueryMode(PreferQueryMode.SIMPLE);
        return copy;
    }

    private static StartupException failed(String schema, Exception cause) {
        return new StartupException("The schema " + schema + " could not be migrated: " + cause.getMessage(), cause);
    }
}

package dev.hasp.service.startup;

import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Brings one service's schema up to date. Flyway's lock makes replicas that start together migrate once. */
public final class Migrations {
    private Migrations() {}

    /** A schema that the next release has migrated passes, so that replicas of the two can run side by side. */
    public static void run(DataSource database, String schema) {
        runUpTo(database, schema, "latest");
    }

    /** @param version the number of the last migration to run */
    public static void runUpTo(DataSource database, String schema, String version) {
        with(database, schema, flyway -> flyway.target(version).load().migrate());
    }

    public static boolean arePending(DataSource database, String schema) {
        return with(database, schema, flyway -> flyway.load().info().pending().length > 0);
    }

    /** Whether this release has the migration with that file name. */
    public static boolean isKnown(String schema, String migration) {
        return Stream.of("shared", schema)
                .anyMatch(folder ->
                        Migrations.class.getClassLoader().getResource("db/" + folder + "/" + migration) != null);
    }

    private static <T> T with(DataSource database, String schema, Function<FluentConfiguration, T> work) {
        try {
            return work.apply(Flyway.configure(Migrations.class.getClassLoader())
                    .dataSource(database)
                    .schemas(schema)
                    .locations("classpath:db/shared", "classpath:db/" + schema)
                    .failOnMissingLocations(true));
        } catch (FlywayException e) {
            throw new StartupException("The schema " + schema + " could not be migrated: " + e.getMessage(), e);
        }
    }
}

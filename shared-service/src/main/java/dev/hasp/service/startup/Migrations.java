package dev.hasp.service.startup;

import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Brings one service's schema up to date. Flyway's lock makes replicas that start together migrate once. */
final class Migrations {
    private Migrations() {}

    static void run(DataSource database, ServiceDefinition service) {
        try {
            Flyway.configure(Migrations.class.getClassLoader())
                    .dataSource(database)
                    .schemas(service.schema())
                    .locations("classpath:db/shared", "classpath:db/" + service.schema())
                    .failOnMissingLocations(true)
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            throw new StartupException(
                    "The schema " + service.schema() + " could not be migrated: " + e.getMessage(), e);
        }
    }
}

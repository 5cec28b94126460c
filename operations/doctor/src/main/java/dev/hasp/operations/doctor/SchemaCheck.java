package dev.hasp.operations.doctor;

import dev.hasp.service.jdbc.ServiceSchema;
import dev.hasp.service.settings.DatabaseUrl;
import dev.hasp.service.startup.DatabaseSetup;
import dev.hasp.service.startup.SchemaMigrations;
import java.sql.SQLException;
import java.util.List;

/** Whether a standalone server's schema is the one that this release has. In a cluster, two releases may share one. */
public final class SchemaCheck {
    private SchemaCheck() {}

    /** Nothing if it is. */
    public static List<Finding> of(ServiceSchema schema, DatabaseUrl url) throws SQLException {
        List<String> applied = schema.jdbc()
                .texts("select script from " + schema.name() + ".flyway_schema_history where type = 'SQL'");
        if (!applied.stream().allMatch(script -> SchemaMigrations.isKnown(schema.name(), script))) {
            return List.of(CheckTopic.DATABASE.failed(
                    "The schema " + schema.name() + " is from a newer release, so this one will not start on it.",
                    "Use the newer release, or restore a backup from before the upgrade."));
        }
        return SchemaMigrations.arePending(DatabaseSetup.dataSource(url), schema.name())
                ? List.of(CheckTopic.DATABASE.warning(
                        "The schema " + schema.name() + " is older than this release, and some checks may not finish.",
                        "Start or restart the server, which backs up and then migrates."))
                : List.of();
    }
}

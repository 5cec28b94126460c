package dev.hasp.service.startup;

import dev.hasp.crypto.file.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * Says that a restore has begun and not ended, so that no server starts on half of the data. In the database it is a
 * comment on each schema, which a migration does not trip over. In a data folder it is a file.
 */
public final class RestoreMark {
    private static final String COMMENT = "hasp: unfinished restore";
    private static final String FILE = "unfinished-restore";

    private RestoreMark() {}

    public static void set(Connection database, String schema) throws SQLException {
        comment(database, schema, "'" + COMMENT + "'");
    }

    public static void clear(Connection database, String schema) throws SQLException {
        comment(database, schema, "null");
    }

    public static boolean isOn(Connection database, String schema) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(
                "select from pg_namespace where nspname = ? and obj_description(oid, 'pg_namespace') = ?")) {
            query.setString(1, schema);
            query.setString(2, COMMENT);
            try (ResultSet found = query.executeQuery()) {
                return found.next();
            }
        }
    }

    /** @throws StartupException if any of the schemas has the mark */
    public static void refuse(Connection database, List<String> schemas) throws SQLException {
        for (String schema : schemas) {
            if (isOn(database, schema)) {
                throw unfinished("the database");
            }
        }
    }

    public static void set(Path folder) throws IOException {
        PrivateFiles.write(folder.resolve(FILE), new byte[0]);
    }

    public static void clear(Path folder) throws IOException {
        Files.deleteIfExists(folder.resolve(FILE));
    }

    /** @throws StartupException if the folder has the mark */
    public static void refuse(Path folder) {
        if (Files.exists(folder.resolve(FILE))) {
            throw unfinished(folder.toString());
        }
    }

    private static StartupException unfinished(String place) {
        return new StartupException("A restore into " + place
                + " has not finished, so it holds only part of the data. Run the same hasp restore again.");
    }

    private static void comment(Connection database, String schema, String literal) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute("comment on schema " + schema + " is " + literal);
        }
    }
}

package dev.hasp.service.startup;

import dev.hasp.crypto.file.PrivateFiles;
import dev.hasp.service.jdbc.Jdbc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/**
 * Says that a restore has begun and not ended, so that no server starts on half of the data. In the database it is a
 * comment on each schema, which a migration does not trip over. In a data folder it is a file.
 */
public final class RestoreMark {
    private static final String COMMENT = "hasp: unfinished restore";
    private static final String FILE = "unfinished-restore";

    private RestoreMark() {}

    public static void set(Jdbc database, String schema) throws SQLException {
        comment(database, schema, "'" + COMMENT + "'");
    }

    public static void clear(Jdbc database, String schema) throws SQLException {
        comment(database, schema, "null");
    }

    public static boolean isOn(Jdbc database, String schema) throws SQLException {
        return database.exists(
                "select from pg_namespace where nspname = ? and obj_description(oid, 'pg_namespace') = ?",
                schema,
                COMMENT);
    }

    /** @throws StartupException if any of the schemas has the mark */
    public static void refuse(Jdbc database, List<String> schemas) throws SQLException {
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

    private static void comment(Jdbc database, String schema, String literal) throws SQLException {
        database.define("comment on schema " + schema + " is " + literal);
    }
}

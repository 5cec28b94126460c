package dev.hasp.service.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.service.jdbc.Jdbc;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import javax.sql.DataSource;

/**
 * Compares Flyway's history with this release's migrations. It recognises only an exact match. Any difference, and any failure
 * to tell, is left for Flyway to judge and to explain.
 *
 * <p>Leaving every start to Flyway was measured, in new JVMs on four schemas that were up to date. Flyway took 1.3 to 1.8 s of
 * CPU time and this class 0.3 s, and Flyway left the process 60 MB larger. A whole restart takes about 3 s.
 */
final class SchemaHistory {
    private static final ClassLoader RESOURCES = SchemaHistory.class.getClassLoader();

    private SchemaHistory() {}

    static boolean matches(DataSource database, String schema, List<String> folders) {
        try {
            Set<Script> applied = applied(database, schema);
            return !applied.isEmpty() && applied.equals(shipped(folders));
        } catch (SQLException | IOException | URISyntaxException e) {
            return false;
        }
    }

    static boolean exists(DataSource database, String schema) throws SQLException {
        return !applied(database, schema).isEmpty();
    }

    private static Set<Script> applied(DataSource database, String schema) throws SQLException {
        try (Jdbc jdbc = new Jdbc(database.getConnection())) {
            // Asked first, to keep an error out of a new database's log.
            if (!jdbc.hasTable(schema, "flyway_schema_history")) {
                return Set.of();
            }
            return Set.copyOf(jdbc.list(
                    row -> new Script(row.getString(1), row.getInt(2), row.getBoolean(3)),
                    "select script, checksum, success from " + schema
                            + ".flyway_schema_history where type <> 'SCHEMA'"));
        }
    }

    private static Set<Script> shipped(List<String> folders) throws IOException, URISyntaxException {
        Set<Script> scripts = new HashSet<>();
        for (String folder : folders) {
            for (URL place : Collections.list(RESOURCES.getResources(folder))) {
                for (String name : namesIn(place, folder + "/")) {
                    scripts.add(new Script(name, checksum(folder + "/" + name), true));
                }
            }
        }
        return scripts;
    }

    private static List<String> namesIn(URL place, String prefix) throws IOException, URISyntaxException {
        if (place.openConnection() instanceof JarURLConnection inJar) {
            inJar.setUseCaches(false);
            try (JarFile jar = inJar.getJarFile()) {
                return jar.stream()
                        .map(JarEntry::getName)
                        .filter(name -> name.startsWith(prefix) && !name.endsWith("/"))
                        .map(name -> name.substring(prefix.length()))
                        .toList();
            }
        }
        if (!place.getProtocol().equals("file")) {
            throw new IOException("cannot list " + place);
        }
        try (Stream<Path> files = Files.list(Path.of(place.toURI()))) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        }
    }

    /** Flyway's: over the lines, without their ends. */
    private static int checksum(String resource) throws IOException {
        try (InputStream script = RESOURCES.getResourceAsStream(resource)) {
            if (script == null) {
                throw new IOException("cannot read " + resource);
            }
            var sum = new CRC32();
            new String(script.readAllBytes(), UTF_8).lines().forEach(line -> sum.update(line.getBytes(UTF_8)));
            return (int) sum.getValue();
        }
    }

    private record Script(String name, int checksum, boolean succeeded) {}
}

package dev.hasp.systemtests.deploy;

import dev.hasp.systemtests.fixture.PostgresPair;
import dev.hasp.testkit.Loopback;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A PostgreSQL that Hasp did not start. With a certificate, it takes no connection without TLS. */
public final class Postgres {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path programs = programs();
    private final int port;
    private final Path data;

    public Postgres(Cleanup cleanup, int port, String superuserPassword, Optional<Authority.Identity> tls)
            throws IOException {
        this.port = port;
        Folder folder = cleanup.add(new Folder());
        Path password = folder.write("password", superuserPassword);
        Path access = folder.write("hba", (tls.isPresent() ? "hostssl" : "host") + " all all all scram-sha-256\n");
        Path identity = folder.write(
                "tls.pem", tls.map(each -> Folder.read(each.bundle())).orElse(""));
        for (Path file : List.of(folder.path(), password, access, identity)) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
            if (ROOT) {
                Files.setOwner(
                        file,
                        file.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
            }
        }
        data = folder.resolve("data");
        unprivileged("initdb")
                .with("-D", data, "-U", "postgres", "-E", "UTF8", "--no-sync", "--pwfile", password)
                .output();
        Program server = unprivileged("postgres")
                .with("-D", data, "-h", Loopback.HOST, "-p", port, "-k", "", "--hba_file=" + access)
                .with("--ssl=" + tls.isPresent(), "--ssl_cert_file=" + identity, "--ssl_key_file=" + identity);
        Daemon daemon = cleanup.add(new Daemon("postgres", server));
        // Unlike a kill, this frees its shared memory.
        cleanup.add(() -> {
            unprivileged("pg_ctl").with("stop", "-D", data, "-m", "immediate").run("");
        });
        daemon.await(() -> daemon.log().contains("ready to accept connections"));
    }

    /** Shuts it down, and serves its files from a primary and a standby on the same port. */
    public PostgresPair withStandby() throws IOException {
        unprivileged("pg_ctl").with("stop", "-D", data, "-m", "fast").output();
        return new PostgresPair(programs, data, port);
    }

    public Program psql(String user, String password, String database) {
        return Program.at(programs.resolve("psql"))
                .with("-XAtq", "-v", "ON_ERROR_STOP=1", "-h", Loopback.HOST, "-p", port, "-U", user, "-d", database)
                .setting(Map.of("PGPASSWORD", password));
    }

    private Program unprivileged(String name) {
        List<String> words = new ArrayList<>();
        if (ROOT) {
            words.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        words.add(programs.resolve(name).toString());
        return new Program(words, Map.of());
    }

    /** Debian keeps them off the path. */
    private static Path programs() {
        return Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .map(version -> version.toPath().resolve("bin"))
                .filter(folder -> Files.exists(folder.resolve("initdb")))
                .max(Comparator.naturalOrder())
                .orElseGet(() -> Path.of(Program.installed("initdb", "postgresql")
                                .words()
                                .get(0))
                        .getParent());
    }
}

package dev.hasp.testkit;

import dev.hasp.operations.postgres.DataFolder;
import dev.hasp.operations.postgres.LocalPostgres;
import java.nio.file.Path;
import java.util.Optional;

/** A real PostgreSQL with an empty database, on loopback. Its files go when it is closed. */
public final class TestDatabase implements AutoCloseable {
    private final Path root = Scratch.folder();
    private final DataFolder folder = DataFolder.lock(root.resolve("database"));
    private final LocalPostgres postgres = LocalPostgres.start(
            folder, Optional.empty(), Path.of(System.getProperty("hasp.root"), "operations/postgres/target/postgres"));

    /** The value of {@code HASP_DATABASE_URL}. */
    public String setting() {
        return "postgresql://%s:%s@%s:%d/%s"
                .formatted(postgres.user(), postgres.password(), postgres.host(), postgres.port(), postgres.database());
    }

    @Override
    public void close() {
        postgres.close();
        folder.close();
        Scratch.delete(root);
    }
}

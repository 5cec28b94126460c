package dev.hasp.standalone;

import dev.hasp.operations.data.DataLayout;
import dev.hasp.service.settings.Settings;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.Scratch;
import dev.hasp.testkit.TestDatabase;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Readies a real PostgreSQL and a data folder as {@code serve} does, for the application that runs inside the tests. */
public final class TestStorage implements QuarkusTestResourceLifecycleManager {
    private Path root;
    private TestDatabase database;
    private PreparedStorage storage;

    @Override
    public Map<String, String> start() {
        root = Scratch.folder();
        database = new TestDatabase();
        storage = PreparedStorage.open(
                new DataLayout(root.resolve("data")),
                Settings.read(Map.of("HASP_DATABASE_URL", database.setting()), warning -> {}),
                false,
                () -> {});

        Map<String, String> configuration = new HashMap<>(storage.configuration());
        configuration.put("quarkus.http.host", Loopback.HOST);
        configuration.put("quarkus.http.test-host", Loopback.HOST);
        configuration.put("quarkus.http.test-port", "0");
        return configuration;
    }

    @Override
    public void stop() {
        if (database != null) {
            database.close();
        }
        if (storage != null) {
            storage.close();
        }
        Scratch.delete(root);
    }
}

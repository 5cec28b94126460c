package dev.hasp.vault.app;

import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The MongoDB that {@code HASP_TEST_MONGODB_URL} names, or else one that is started from {@code PATH}. */
final class Mongod implements AutoCloseable {
    private static final String GIVEN = System.getenv("HASP_TEST_MONGODB_URL");

    /** Skips the tests where there is none. In CI they run all the same, and fail. */
    static final class Needed implements ExecutionCondition {
        private static final String NOTICE =
                "vault-service's tests need MongoDB. Put mongod on PATH, or set HASP_TEST_MONGODB_URL.";

        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            boolean installed = Stream.of(System.getenv("PATH").split(":"))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, "mongod")));
            if (installed || GIVEN != null || System.getenv("CI") != null) {
                return ConditionEvaluationResult.enabled("There is a MongoDB, or there must be.");
            }
            System.err.println("Skipped: " + NOTICE);
            return ConditionEvaluationResult.disabled(NOTICE);
        }
    }

    private Path folder;
    private Process process;

    /** Gives its URL without waiting, so that it starts while the application does. The first query waits for it. */
    String start() {
        if (GIVEN != null) {
            return GIVEN;
        }
        folder = Scratch.folder();
        int port = Loopback.freePort();
        try {
            process = new ProcessBuilder(
                            "mongod",
                            "--dbpath=" + folder,
                            "--bind_ip=" + Loopback.HOST,
                            "--port=" + port,
                            "--nounixsocket",
                            "--wiredTigerCacheSizeGB=0.25",
                            "--setParameter=diagnosticDataCollectionEnabled=false")
                    .redirectErrorStream(true)
                    .redirectOutput(Path.of("target/mongod.log").toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(Needed.NOTICE, e);
        }
        return "mongodb://" + Loopback.HOST + ":" + port + "/hasp?serverSelectionTimeoutMS=100000";
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
        if (folder != null) {
            Scratch.delete(folder);
        }
    }
}

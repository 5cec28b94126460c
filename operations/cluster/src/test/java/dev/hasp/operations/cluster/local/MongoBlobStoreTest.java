package dev.hasp.operations.cluster.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.ConnectionString;
import com.mongodb.reactivestreams.client.MongoClient;
import com.mongodb.reactivestreams.client.MongoClients;
import com.mongodb.reactivestreams.client.MongoDatabase;
import dev.hasp.service.startup.StartupException;
import dev.hasp.vault.app.MongoBlobStore;
import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.blob.BlockingBlobs;
import dev.hasp.vault.blob.BlockingMongoBlobs;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import mutiny.zero.flow.adapters.AdaptersToFlow;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MongoBlobStoreTest extends BlobStoreContract {
    private Process mongod;
    private MongoClient client;
    private BlobStore store;
    private com.mongodb.client.MongoClient blockingClient;
    private BlockingBlobs operators;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        String given = System.getenv("HASP_TEST_MONGODB_URL");
        var url = new ConnectionString(given != null ? given : startMongod(folder));
        client = MongoClients.create(url);
        MongoDatabase database = client.getDatabase(Objects.toString(url.getDatabase(), "hasp"));
        await(Uni.createFrom().publisher(AdaptersToFlow.publisher(database.runCommand(new Document("ping", 1)))));
        store = new MongoBlobStore(database);
        blockingClient = com.mongodb.client.MongoClients.create(url);
        operators = new BlockingMongoBlobs(blockingClient.getDatabase(database.getName()));
    }

    @AfterAll
    void stop() {
        if (client != null) {
            client.close();
        }
        if (blockingClient != null) {
            blockingClient.close();
        }
        if (mongod != null) {
            mongod.destroyForcibly().onExit().join();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4 * 1024 * 1024, 4 * 1024 * 1024 + 1})
    void theServiceAndTheOperatorsCommandsReadWhatTheOtherWrote(int size) throws SQLException {
        byte[] data = new byte[size];
        new Random(size).nextBytes(data);
        UUID served = UUID.randomUUID();
        UUID restored = UUID.randomUUID();

        await(store.put(served, data));
        operators.put(restored, data);
        operators.flush();

        assertThat(operators.get(served).orElseThrow()).isEqualTo(data);
        assertThat(await(store.get(restored)).orElseThrow()).isEqualTo(data);
        assertThat(operators.present(List.of(served, restored, UUID.randomUUID())))
                .containsOnly(served, restored);
    }

    @Test
    void theDoctorsProbeLeavesNothing() throws SQLException {
        UUID id = UUID.randomUUID();

        assertThat(operators.roundTrip(id, new byte[] {1, 2}).orElseThrow()).containsExactly(1, 2);
        assertThat(operators.present(List.of(id))).isEmpty();
    }

    @Override
    BlobStore store() {
        return store;
    }

    private String startMongod(Path folder) throws IOException {
        Path program = find();
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        mongod = new ProcessBuilder(
                        program.toString(),
                        "--dbpath=" + folder,
                        "--bind_ip=" + LoopbackPorts.HOST,
                        "--port=" + port,
                        "--nounixsocket",
                        "--wiredTigerCacheSizeGB=0.25")
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target/mongod.log").toFile())
                .start();
        return "mongodb://" + LoopbackPorts.HOST + ":" + port + "/hasp?serverSelectionTimeoutMS=100000";
    }

    private static Path find() throws IOException {
        try {
            return new MongodLocator(System.getenv()).find(System.err::println);
        } catch (StartupException e) {
            if (System.getenv("CI") != null) {
                throw e;
            }
            String notice = "Skipped: " + e.getMessage() + " HASP_TEST_MONGODB_URL can name a running one.";
            System.err.println(notice);
            return Assumptions.abort(notice);
        }
    }
}

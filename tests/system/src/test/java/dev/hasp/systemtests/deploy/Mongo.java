package dev.hasp.systemtests.deploy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.hasp.testkit.Loopback;
import java.util.List;
import org.bson.Document;

/** A MongoDB whose only user, {@code hasp_vault}, may read and write the database {@code hasp}. */
public final class Mongo {
    private Mongo() {}

    public static void start(Cleanup cleanup, int port, String password, Object... options) {
        Program mongod = Program.installed("mongod", "mongodb")
                .with("--dbpath", cleanup.add(new Folder()).path(), "--bind_ip", Loopback.HOST, "--port", port)
                .with("--nounixsocket", "--wiredTigerCacheSizeGB", "0.25");
        try (Daemon open = new Daemon("mongod-setup", mongod).awaitPort(port);
                MongoClient client = MongoClients.create("mongodb://" + Loopback.HOST + ":" + port)) {
            client.getDatabase("hasp")
                    .runCommand(new Document("createUser", "hasp_vault")
                            .append("pwd", password)
                            .append("roles", List.of("readWrite")));
            open.terminate();
            open.awaitExit();
        }
        cleanup.add(new Daemon("mongod", mongod.with("--auth").with(options))).awaitPort(port);
    }
}

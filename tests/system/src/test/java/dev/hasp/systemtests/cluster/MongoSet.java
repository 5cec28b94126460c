package dev.hasp.systemtests.cluster;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Daemon;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.StoreLine;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bson.Document;

/** A MongoDB replica set of three. Clients learn the members' addresses from the set, so its own traffic takes the lines too. */
final class MongoSet {
    private record Member(int port, StoreLine line, Daemon process) {
        String address() {
            return Loopback.HOST + ":" + line.port();
        }

        Document run(Document command) {
            try (MongoClient client = MongoClients.create("mongodb://" + Loopback.HOST + ":" + port)) {
                return client.getDatabase("admin").runCommand(command);
            }
        }

        boolean is(String role) {
            return run(new Document("hello", 1)).getBoolean(role, false);
        }
    }

    private final List<Member> members = new ArrayList<>();

    MongoSet(Cleanup cleanup) throws IOException {
        List<Document> addresses = new ArrayList<>();
        for (int id = 0; id < 3; id++) {
            int port = Loopback.freePort();
            Program mongod = Program.installed("mongod", "mongodb")
                    .with("--dbpath", cleanup.add(new Folder()).path(), "--bind_ip", Loopback.HOST, "--port", port)
                    .with("--nounixsocket", "--wiredTigerCacheSizeGB=0.25", "--replSet=hasp", "--oplogSize=256")
                    .with("--setParameter=diagnosticDataCollectionEnabled=false", "--quiet");
            Member member = new Member(
                    port,
                    cleanup.add(new StoreLine(Loopback.freePort(), port)),
                    cleanup.add(new Daemon("mongod-" + id, mongod)).awaitPort(port));
            members.add(member);
            addresses.add(new Document("_id", id).append("host", member.address()));
        }
        members.get(0).run(new Document("replSetInitiate", new Document("_id", "hasp").append("members", addresses)));
    }

    String url() {
        return members.stream()
                .map(Member::address)
                .collect(Collectors.joining(",", "mongodb://", "/hasp?replicaSet=hasp"));
    }

    List<StoreLine> lines() {
        return members.stream().map(Member::line).toList();
    }

    /** {@code kill -9}, once both others could take over. */
    void killPrimary() {
        Eventually.until(
                "two secondaries",
                () -> members.stream().filter(member -> member.is("secondary")).count() == 2);
        members.stream()
                .filter(member -> member.is("isWritablePrimary"))
                .findFirst()
                .orElseThrow()
                .process()
                .close();
    }
}

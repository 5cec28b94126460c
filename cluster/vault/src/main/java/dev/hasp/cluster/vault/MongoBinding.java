package dev.hasp.cluster.vault;

import com.mongodb.ConnectionString;
import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.service.startup.StartupException;
import dev.hasp.vault.blob.BlobStore;
import io.quarkus.mongodb.reactive.ReactiveMongoClient;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;

/** Binds the blob store to the database that {@code HASP_MONGODB_URL} names. */
@Singleton
class MongoBinding {

    static Map<String, String> configuration(ClusterSettings settings) {
        return Map.of(
                "quarkus.mongodb.connection-string", url(settings), "quarkus.mongodb.database", database(settings));
    }

    @Produces
    @Singleton
    BlobStore blobs(ReactiveMongoClient client, ClusterSettings settings) {
        return new MongoBlobStore(client.unwrap().getDatabase(database(settings)));
    }

    private static String url(ClusterSettings settings) {
        return ClusterSettings.required(settings.mongodb(), "HASP_MONGODB_URL").reveal();
    }

    /** The driver's own message may quote the URL, password and all. */
    private static String database(ClusterSettings settings) {
        try {
            return Optional.ofNullable(new ConnectionString(url(settings)).getDatabase())
                    .orElseThrow(IllegalArgumentException::new);
        } catch (IllegalArgumentException e) {
            throw new StartupException(
                    "HASP_MONGODB_URL is wrong: it must be a connection string that names a database, as in mongodb://user:password@host/hasp.");
        }
    }
}

package dev.hasp.operations.doctor;

import com.mongodb.MongoClientSettings;
import com.mongodb.MongoException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import dev.hasp.crypto.Password;
import dev.hasp.service.jdbc.ServiceSchema;
import dev.hasp.service.settings.MongoUrl;
import dev.hasp.vault.blob.BlockingMongoBlobs;
import dev.hasp.vault.operations.VaultRecords;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bson.Document;

/** A cluster's blob store, and the room on its disk. */
public final class MongoCheck {
    private static final int TIMEOUT_SECONDS = 15;

    private MongoCheck() {}

    public static List<Finding> of(Password url, ServiceSchema vault, SecureRandom random) throws SQLException {
        MongoUrl parsed = MongoUrl.ofSetting(url);
        MongoClientSettings settings = MongoClientSettings.builder()
                .applyConnectionString(parsed.connection())
                .timeout(TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .build();
        try (MongoClient client = MongoClients.create(settings)) {
            MongoDatabase database = client.getDatabase(parsed.database());
            List<Finding> found = new ArrayList<>(
                    new BlobCheck(new VaultRecords(vault.jdbc()), new BlockingMongoBlobs(database)).run(random));
            Document stats = database.runCommand(new Document("dbStats", 1));
            if (stats.get("fsTotalSize") instanceof Number total
                    && stats.get("fsUsedSize") instanceof Number used
                    && total.longValue() > 0) {
                found.add(DiskCheck.room("MongoDB's disk", total.longValue() - used.longValue(), total.longValue()));
            }
            return found;
        } catch (MongoException e) {
            return List.of(
                    CheckTopic.BLOBS.failed(
                            "MongoDB cannot be used: " + e.getMessage(),
                            "Check that it runs with a primary and a majority, and that the user in HASP_MONGODB_URL may read and write."));
        }
    }
}

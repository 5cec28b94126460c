package dev.hasp.migrate.source;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoException;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Sorts;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A collection for each kind. There is no snapshot across them, so Padloc must be stopped. */
final class MongoSource implements Source {
    private static final int DOCUMENTS_AT_ONCE = 8;
    private static final int CONNECT_SECONDS = 5;

    private final MongoClient client;
    private final MongoDatabase database;

    MongoSource(String text) {
        ConnectionString url = parse(text);
        String name = url.getDatabase();
        if (name == null) {
            throw new SourceException("The URL of Padloc's database must name it, as in mongodb://host/padloc.");
        }
        client = MongoClients.create(MongoClientSettings.builder()
                .applyToClusterSettings(cluster -> cluster.serverSelectionTimeout(CONNECT_SECONDS, TimeUnit.SECONDS))
                .applyConnectionString(url)
                .build());
        database = client.getDatabase(name);
    }

    @Override
    public void each(String kind, Consumer<Stored> reader) {
        try {
            database.getCollection(kind)
                    .find()
                    .sort(Sorts.ascending("_id"))
                    .batchSize(DOCUMENTS_AT_ONCE)
                    .forEach(document ->
                            reader.accept(Stored.of(String.valueOf(document.get("_id")), document.toJson())));
        } catch (MongoException e) {
            throw new SourceException("Padloc's database " + database.getName() + " cannot be read: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        client.close();
    }

    /** The driver's own message may quote the URL. */
    private static ConnectionString parse(String text) {
        try {
            return new ConnectionString(text);
        } catch (IllegalArgumentException | MongoException e) {
            throw new SourceException(
                    "The URL of Padloc's database must have the form mongodb://[user:password@]host/name,"
                            + " with special characters in the user and password percent-encoded, and a host that can be found.");
        }
    }
}

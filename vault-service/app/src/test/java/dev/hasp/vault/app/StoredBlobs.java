package dev.hasp.vault.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.settings.MongoUrl;
import dev.hasp.testkit.Rows;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.Document;

/** What lies in MongoDB, read without the service's help and compared with its rows. */
public final class StoredBlobs implements AutoCloseable {
    private static final String VERSIONS = "select blob_id from vault.versions";
    private static final String CHUNKS =
            "select id || '/' || number from vault.attachments, generate_series(0, chunks - 1) number";
    private static final String OF_VAULT = " where vault_id = ?";

    private final MongoClient client;
    private final MongoDatabase database;
    private final Rows rows;

    StoredBlobs(String url, Rows rows) {
        this.client = MongoClients.create(url);
        this.database = client.getDatabase(MongoUrl.parse(url).database());
        this.rows = rows;
    }

    public MongoDatabase database() {
        return database;
    }

    /** How many of the vault's versions have their blob. */
    public long ofVersions(VaultId vault) {
        return versions(OF_VAULT, vault.uuid()).filter(stored()::contains).count();
    }

    /** How many chunks of the vault's attachments have their blob. */
    public long ofAttachments(VaultId vault) {
        return chunks(OF_VAULT, vault.uuid()).filter(stored()::contains).count();
    }

    /** Those that no row names, and which no sweep would therefore ever delete. */
    public Set<UUID> strays() {
        Set<UUID> strays = stored();
        named("").forEach(strays::remove);
        return strays;
    }

    /** As a restore of MongoDB from too old a backup would. */
    public void lose(VaultId vault) {
        named(OF_VAULT, vault.uuid()).forEach(blob -> parts().deleteMany(Filters.regex("_id", "^" + blob)));
    }

    @Override
    public void close() {
        client.close();
    }

    private Stream<UUID> named(String where, Object... parameters) {
        return Stream.concat(versions(where, parameters), chunks(where, parameters));
    }

    private Stream<UUID> versions(String where, Object... parameters) {
        return rows.column(UUID.class, VERSIONS + where, parameters).stream();
    }

    private Stream<UUID> chunks(String where, Object... parameters) {
        return rows.column(String.class, CHUNKS + where, parameters).stream()
                .map(name -> UUID.nameUUIDFromBytes(name.getBytes(UTF_8)));
    }

    private Set<UUID> stored() {
        return parts().distinct("_id", String.class)
                .map(part -> UUID.fromString(part.split("/")[0]))
                .into(new HashSet<>());
    }

    private MongoCollection<Document> parts() {
        return database.getCollection("blobs");
    }
}

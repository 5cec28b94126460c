package dev.hasp.vault.blob;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOneModel;
import com.mongodb.client.model.ReplaceOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.bson.BsonDocument;

/** A cluster's blobs. Whoever opened the client closes it, and handles {@link MongoException}. */
public final class BlockingMongoBlobs implements BlockingBlobs {
    private static final int BATCH_PARTS = 500;

    private final MongoCollection<BsonDocument> parts;
    private final List<ReplaceOneModel<BsonDocument>> batch = new ArrayList<>();
    private int batchBytes;

    public BlockingMongoBlobs(MongoDatabase database) {
        this.parts = database.getCollection(MongoLayout.COLLECTION, BsonDocument.class)
                .withWriteConcern(MongoLayout.WRITES)
                .withReadConcern(MongoLayout.READS)
                .withReadPreference(MongoLayout.READS_FROM);
    }

    @Override
    public String name() {
        return "MongoDB";
    }

    @Override
    public Optional<byte[]> get(UUID id) {
        return MongoLayout.join(
                parts.find(MongoLayout.partsOf(id)).sort(MongoLayout.IN_ORDER).into(new ArrayList<>()));
    }

    /** A blob never changes, so writing over what a restore left unfinished loses nothing. */
    @Override
    public void put(UUID id, byte[] data) {
        for (int number : MongoLayout.numbers(data.length)) {
            BsonDocument part = MongoLayout.part(id, data, number);
            batch.add(new ReplaceOneModel<>(Filters.eq(part.get("_id")), part, new ReplaceOptions().upsert(true)));
            batchBytes += MongoLayout.partSize(part);
            if (batchBytes >= MongoLayout.PART_BYTES || batch.size() == BATCH_PARTS) {
                flush();
            }
        }
    }

    @Override
    public void flush() {
        if (!batch.isEmpty()) {
            parts.bulkWrite(batch);
            batch.clear();
            batchBytes = 0;
        }
    }

    @Override
    public Set<UUID> present(List<UUID> ids) {
        Set<UUID> whole = new HashSet<>();
        for (BsonDocument first : parts.find(MongoLayout.firstPartsOf(ids))
                .projection(MongoLayout.WITHOUT_DATA)
                .into(new ArrayList<>())) {
            UUID id = MongoLayout.blobId(first);
            int count = MongoLayout.numbers(MongoLayout.blobSize(first)).size();
            if (count == 1 || parts.countDocuments(MongoLayout.partsOf(id)) == count) {
                whole.add(id);
            }
        }
        return whole;
    }

    @Override
    public Optional<byte[]> roundTrip(UUID id, byte[] data) {
        parts.insertOne(MongoLayout.part(id, data, 0));
        return Optional.ofNullable(parts.findOneAndDelete(MongoLayout.partsOf(id)))
                .map(MongoLayout::data);
    }

    @Override
    public boolean holdsDataOutsideTheDatabase() {
        return parts.find().first() != null;
    }
}

package dev.hasp.vault.blob;

import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.conversions.Bson;

/**
 * How blobs lie in MongoDB: in parts that fit its document size. A part's id is {@code <blob>/<number>}, so a blob is one
 * range of the primary index, and each part holds the size of the whole. Writes wait for a journalled majority, and reads
 * go to the primary, whatever the URL says.
 */
public final class MongoLayout {
    public static final String COLLECTION = "blobs";
    public static final WriteConcern WRITES = WriteConcern.MAJORITY.withJournal(true);
    public static final ReadConcern READS = ReadConcern.MAJORITY;
    public static final ReadPreference READS_FROM = ReadPreference.primary();
    public static final Bson IN_ORDER = Sorts.ascending("_id");

    static final int PART_BYTES = 4 * 1024 * 1024;
    static final Bson WITHOUT_DATA = Projections.include("size");

    private MongoLayout() {}

    /** The numbers of the parts of a blob of this size. An empty one has a part too. */
    public static List<Integer> numbers(int size) {
        return IntStream.rangeClosed(0, Math.max(0, size - 1) / PART_BYTES)
                .boxed()
                .toList();
    }

    /** It copies the bytes of a blob of several parts, so a writer makes each only when its turn has come. */
    public static BsonDocument part(UUID id, byte[] blob, int number) {
        byte[] data = blob.length <= PART_BYTES
                ? blob
                : Arrays.copyOfRange(blob, number * PART_BYTES, Math.min(blob.length, (number + 1) * PART_BYTES));
        return new BsonDocument("_id", new BsonString(partId(id, number)))
                .append("size", new BsonInt32(blob.length))
                .append("data", new BsonBinary(data));
    }

    /** MongoDB finds one id without planning a query, and most blobs have no other part. */
    public static Bson firstPartOf(UUID id) {
        return Filters.eq(partId(id, 0));
    }

    public static Bson laterPartsOf(UUID id) {
        return Filters.and(partsOf(id), Filters.ne("_id", partId(id, 0)));
    }

    public static boolean isWhole(BsonDocument first) {
        return partSize(first) == blobSize(first);
    }

    /** The character 0 follows the slash. */
    public static Bson partsOf(UUID id) {
        return Filters.and(Filters.gt("_id", id + "/"), Filters.lt("_id", id + "0"));
    }

    public static Bson partsOfAll(List<UUID> ids) {
        return Filters.or(ids.stream().map(MongoLayout::partsOf).toList());
    }

    /** A blob with a part missing, half written or half deleted, is not there. */
    public static Optional<byte[]> join(List<BsonDocument> inOrder) {
        if (inOrder.isEmpty()) {
            return Optional.empty();
        } else if (isWhole(inOrder.get(0))) {
            return Optional.of(data(inOrder.get(0)));
        }
        ByteBuffer blob = ByteBuffer.allocate(blobSize(inOrder.get(0)));
        inOrder.forEach(part -> blob.put(data(part)));
        return blob.hasRemaining() ? Optional.empty() : Optional.of(blob.array());
    }

    static Bson firstPartsOf(List<UUID> ids) {
        return Filters.in("_id", ids.stream().map(id -> partId(id, 0)).toList());
    }

    static UUID blobId(BsonDocument part) {
        return UUID.fromString(part.getString("_id").getValue().replaceFirst("/.*", ""));
    }

    static int blobSize(BsonDocument part) {
        return part.getInt32("size").getValue();
    }

    static int partSize(BsonDocument part) {
        return data(part).length;
    }

    static byte[] data(BsonDocument part) {
        return part.getBinary("data").getData();
    }

    private static String partId(UUID id, int number) {
        return String.format(Locale.ROOT, "%s/%04d", id, number);
    }
}

package dev.hasp.vault.app;

import com.mongodb.reactivestreams.client.MongoCollection;
import com.mongodb.reactivestreams.client.MongoDatabase;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.blob.MongoLayout;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mutiny.zero.flow.adapters.AdaptersToFlow;
import org.bson.BsonDocument;
import org.jboss.logging.Logger;
import org.reactivestreams.Publisher;

/** Blobs in MongoDB, as {@link MongoLayout} lays them out. */
public final class MongoBlobStore implements BlobStore {
    private static final Logger LOG = Logger.getLogger(MongoBlobStore.class);
    private static final Duration DEADLINE = Duration.ofSeconds(30);

    private final MongoCollection<BsonDocument> parts;
    private final VertxContexts contexts;

    public MongoBlobStore(MongoDatabase database, VertxContexts contexts) {
        this.contexts = contexts;
        this.parts = database.getCollection(MongoLayout.COLLECTION, BsonDocument.class)
                .withWriteConcern(MongoLayout.WRITES)
                .withReadConcern(MongoLayout.READS)
                .withReadPreference(MongoLayout.READS_FROM);
    }

    @Override
    public Uni<Void> put(UUID id, byte[] data) {
        return guarded(Steps.each(
                MongoLayout.numbers(data.length), number -> all(parts.insertOne(MongoLayout.part(id, data, number)))));
    }

    @Override
    public Uni<Optional<byte[]>> get(UUID id) {
        return guarded(all(parts.find(MongoLayout.firstPartOf(id)).first())
                .chain(first -> first.isEmpty() || MongoLayout.isWhole(first.get(0))
                        ? Uni.createFrom().item(first)
                        : all(parts.find(MongoLayout.laterPartsOf(id)).sort(MongoLayout.IN_ORDER))
                                .map(later -> Stream.concat(first.stream(), later.stream())
                                        .toList()))
                .map(MongoLayout::join));
    }

    @Override
    public Uni<Void> deleteAll(List<UUID> ids) {
        return guarded(all(parts.deleteMany(MongoLayout.partsOfAll(ids))).replaceWithVoid());
    }

    /** The driver answers on threads of its own, and what follows needs the caller's context back. */
    private <T> Uni<T> guarded(Uni<T> operation) {
        return VertxContexts.returning(contexts.within(DEADLINE, operation))
                .onFailure()
                .transform(failure -> {
                    LOG.warnf("MongoDB failed: %s", failure.toString());
                    return ErrorCode.UNAVAILABLE.because(
                            "the server cannot use its blob store just now; try again", Duration.ofSeconds(2));
                });
    }

    private static <T> Uni<List<T>> all(Publisher<T> results) {
        return Multi.createFrom()
                .publisher(AdaptersToFlow.publisher(results))
                .collect()
                .asList();
    }
}

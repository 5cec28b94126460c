package dev.hasp.vault.app.blob;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.blob.BlockingBlobs;
import dev.hasp.vault.blob.BlockingMongoBlobs;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class MongoBlobStoreTest extends BlobStoreContract {
    @Inject
    BlobStore store;

    private BlockingBlobs operators;

    @BeforeEach
    void connectAsTheOperatorsCommandsDo() {
        operators = new BlockingMongoBlobs(blobs.database());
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
}

package dev.hasp.vault.app.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.vault.app.VaultServiceTest;
import dev.hasp.vault.blob.BlobStore;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What vault-service relies on in a {@link BlobStore}. Each store runs it against its real server. */
abstract class BlobStoreContract extends VaultServiceTest {
    abstract BlobStore store();

    /** These tests store blobs with no rows at all. */
    @Override
    protected void noBlobOutlivesItsRow() {}

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4 * MIB, 4 * MIB + 1, 17 * MIB})
    void aBlobComesBackWholeUntilItIsDeleted(int length) {
        UUID id = UUID.randomUUID();
        byte[] data = new byte[length];
        new Random(length).nextBytes(data);

        await(store().put(id, data));
        assertThat(Arrays.mismatch(await(store().get(id)).orElseThrow(), data)).isEqualTo(-1);

        await(store().delete(id));
        assertThat(await(store().get(id))).isEmpty();
    }

    @Test
    void whatIsNotThereIsAbsentAndCanBeDeletedWithoutTouchingItsNeighbours() {
        long high = UUID.randomUUID().getMostSignificantBits();
        await(store().put(new UUID(high, 1), new byte[] {1}));
        await(store().put(new UUID(high, 3), new byte[] {3}));

        assertThat(await(store().get(new UUID(high, 2)))).isEmpty();
        await(store().delete(new UUID(high, 2)));

        assertThat(await(store().get(new UUID(high, 1))).orElseThrow()).containsExactly(1);
        assertThat(await(store().get(new UUID(high, 3))).orElseThrow()).containsExactly(3);
    }

    @Test
    void severalAreDeletedAtOnce() {
        List<UUID> ids = Stream.generate(UUID::randomUUID).limit(3).toList();
        ids.forEach(id -> await(store().put(id, new byte[] {1})));

        await(store().deleteAll(ids.subList(0, 2)));

        assertThat(ids).filteredOn(id -> await(store().get(id)).isPresent()).containsExactly(ids.get(2));
    }

    @Test
    void aBlobIsNeverOverwritten() {
        UUID id = UUID.randomUUID();
        await(store().put(id, new byte[] {1}));

        assertThatThrownBy(() -> await(store().put(id, new byte[] {2}))).isInstanceOf(RuntimeException.class);

        assertThat(await(store().get(id)).orElseThrow()).containsExactly(1);
    }
}

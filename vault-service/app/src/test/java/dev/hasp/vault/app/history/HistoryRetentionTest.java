package dev.hasp.vault.app.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.VaultServiceTest;
import dev.hasp.vault.blob.BlockingMongoBlobs;
import dev.hasp.vault.operations.VaultRecords;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class HistoryRetentionTest extends VaultServiceTest {
    private RawUser ada;
    private RawVault vault;
    private Revision head = Revision.NONE;

    @BeforeEach
    void itIsMidnight() {
        goToMidnight();
        ada = RawUser.signUp();
        vault = RawVault.privateOf(ada);
    }

    @Test
    void aBurstThinsOnlyItsOwnDayAndItsBlobsLeaveTheStore() {
        write(20, "yesterday");
        clock.advance(DAY);
        write(20, "wiped");
        write(1, "before the wipe, and so the largest of its hour");
        write(3, "wiped");
        clock.advance(HOUR);
        write(60, "a burst");
        byte[] beforeTheBurst = vault.version("44").hasStatus(200).body();

        sweepAfter(MOMENT);

        // Yesterday's, today's first, the largest of its hour, the state before the burst, and the last edits.
        assertThat(numbers())
                .containsAll(range(1, 30))
                .contains(41L, 44L)
                .containsAll(range(55, 104))
                .hasSize(82);
        assertThat(vault.version("44").body()).isEqualTo(beforeTheBurst);
        vault.version("54").isRefused(ErrorCode.NOT_FOUND, "no longer kept");
        assertThat(blobs.ofVersions(vault.id())).isEqualTo(82);
        sweepAfter(MONTH);
        assertThat(blobs.ofVersions(vault.id())).isOne();
    }

    @Test
    void anotherWritersBurstLeavesEachWritersLastVersion() {
        write(65, "same size");
        rows.execute(
                "update vault.versions set writer = blob_id where vault_id = ? and revision like '13-%'",
                vault.id().uuid());

        sweepAfter(MOMENT);

        assertThat(numbers()).contains(13L).hasSize(61);
    }

    @Test
    void aBurstOfLargeVersionsIsThinnedWithoutWaitingForTheSweep() {
        write(63, "small");
        write(1, "x".repeat(3 * MIB));

        rows.awaitCount(60, "vault.versions where vault_id = ?", vault.id().uuid());

        assertThat(blobs.ofVersions(vault.id())).isEqualTo(60);
    }

    @Test
    void aRunningBackupFindsEveryBlobThatItsRecordsName() throws IOException, SQLException {
        write(12, "same size");
        List<UUID> named = new ArrayList<>();
        try (Jdbc backup = new Jdbc(rows.connect())) {
            backup.connection().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            backup.connection().setAutoCommit(false);
            VaultRecords records = new VaultRecords(backup);
            records.holdBlobs();
            assertThat(records.exist()).as("this takes the snapshot").isTrue();

            write(50, "same size");
            sweepAfter(MOMENT);

            assertThat(numbers()).as("the backup's head is thinned out").doesNotContain(11L, 12L);
            assertThat(rows.count(
                            "vault.versions where state = 'DOOMED' and vault_id = ?",
                            vault.id().uuid()))
                    .as("a replica of the release before deletes what is doomed, backup or not")
                    .isZero();
            records.forEachBlob((id, needed) -> named.add(id));
            named.retainAll(rows.column(
                    UUID.class,
                    "select blob_id from vault.versions where vault_id = ?",
                    vault.id().uuid()));
            assertThat(new BlockingMongoBlobs(blobs.database()).present(named)).hasSize(12);
            backup.connection().rollback();
        }

        sweepAfter(MOMENT);
        assertThat(blobs.ofVersions(vault.id())).isEqualTo(60);
    }

    @Test
    void whatAnEarlierReleaseLeftIsThinnedAndWhatItOnlyHidIsDeleted() {
        write(3, "text");
        rows.execute(
                "update vault.versions set kept = false where vault_id = ? and revision like '1-%'",
                vault.id().uuid());
        sweepAfter(MOMENT);
        assertThat(blobs.ofVersions(vault.id())).isEqualTo(2);

        UUID busy = UUID.randomUUID();
        rows.execute("""
                insert into vault.versions (blob_id, vault_id, revision, writer, size_bytes, state, created_at, state_at)
                select gen_random_uuid(), ?, n || '-0123456789abcdef', writer, 1, 'REPLACED', created_at, created_at
                from vault.versions, generate_series(1, 5100) n where vault_id = ? and state = 'HEAD'
                """, busy, vault.id().uuid());
        sweepAfter(MOMENT);
        assertThat(rows.count("vault.versions where vault_id = ?", busy)).isEqualTo(60);
    }

    @Test
    void aVersionLeavesTheHistoryWhenItsTimeIsUpThoughNothingWasSwept() {
        write(2, "text");

        clock.advance(MONTH);
        assertThat(numbers()).containsExactly(2L, 1L);
        clock.advance(MOMENT);
        assertThat(numbers()).containsExactly(2L);
    }

    private void write(int times, String text) {
        byte[] frame = ada.frame(text);
        for (int i = 0; i < times; i++) {
            head = ada.write(head, frame)
                    .signedBy(ada)
                    .verbatim()
                    .send()
                    .as(VaultHead.class)
                    .revision();
        }
    }

    private List<Long> numbers() {
        Page<VaultVersion> first = vault.versions("");
        List<VaultVersion> all = new ArrayList<>(first.items());
        if (first.next() != null) {
            all.addAll(vault.versions("?cursor=" + first.next()).items());
        }
        return all.stream().map(VaultVersion::number).toList();
    }

    private static List<Long> range(long first, long last) {
        return LongStream.rangeClosed(first, last).boxed().toList();
    }
}

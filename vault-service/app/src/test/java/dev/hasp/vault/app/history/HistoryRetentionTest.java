package dev.hasp.vault.app.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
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
        Instant now = clock.instant();
        clock.advance(Duration.between(now, now.truncatedTo(ChronoUnit.DAYS).plus(DAY)));
        ada = RawUser.signUp();
        vault = RawVault.privateOf(ada);
    }

    @Test
    void aBurstThinsOnlyItsOwnDayAndOnlyADayLater() {
        write(3, "yesterday");
        clock.advance(DAY);
        write(1, "before the wipe, and so the largest of its hour");
        write(3, "wiped");
        clock.advance(HOUR);
        write(60, "a burst");

        sweepAfter(Duration.ofHours(23));
        assertThat(numbers()).hasSize(67);

        sweepAfter(HOUR.plus(MOMENT));
        List<Long> lastOfTheDay = LongStream.rangeClosed(18, 67).boxed().toList();
        assertThat(numbers())
                .containsAll(lastOfTheDay)
                .contains(1L, 2L, 3L, 4L, 7L)
                .hasSize(55);
        vault.version("5").isRefused(ErrorCode.NOT_FOUND, "no longer kept");

        sweepAfter(MOMENT);
        assertThat(blobs.ofVersions(vault.id()))
                .as("a backup of the records may still name any of them")
                .isEqualTo(67);
        sweepAfter(MONTH);
        assertThat(blobs.ofVersions(vault.id())).isOne();
    }

    @Test
    void anotherWritersBurstLeavesEachWritersLastVersion() {
        write(60, "same size");
        rows.execute(
                "update vault.versions set writer = blob_id where vault_id = ? and revision like '3-%'",
                vault.id().uuid());

        sweepAfter(DAY.plus(MOMENT));

        assertThat(numbers()).contains(3L).hasSize(51);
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
                    .send()
                    .as(VaultHead.class)
                    .revision();
        }
    }

    private List<Long> numbers() {
        return vault.versions("").items().stream().map(VaultVersion::number).toList();
    }
}

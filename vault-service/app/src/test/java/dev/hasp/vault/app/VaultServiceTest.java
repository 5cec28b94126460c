package dev.hasp.vault.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.live.Concerns;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.testkit.service.ServiceTest;
import dev.hasp.testkit.service.ServiceUnderTest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;

/** The base of vault-service's tests. None of them may leave a blob that no row names. */
@ExtendWith(Mongod.Needed.class)
public abstract class VaultServiceTest extends ServiceTest {
    protected static final int MIB = 1024 * 1024;
    protected static final Duration HOUR = Duration.ofHours(1);
    protected static final Duration DAY = Duration.ofDays(1);
    protected static final Duration MONTH = Duration.ofDays(30);

    protected StoredBlobs blobs;
    private Set<UUID> straysBefore;

    @BeforeEach
    protected void noteTheBlobs() {
        blobs = ((VaultService) ServiceUnderTest.running()).blobs();
        straysBefore = blobs.strays();
    }

    /** The notices of an earlier test's writes may still come, and one that cannot be placed ends every stream. */
    @BeforeEach
    protected void placeLateNotices() {
        peers.when(OrgDirectory.class, orgs -> orgs.concerns(null, null)).thenReturn(new Concerns(List.of()));
    }

    @AfterEach
    protected void noBlobOutlivesItsRow() {
        assertThat(blobs.strays()).isEqualTo(straysBefore);
    }

    /** Thinning goes by days and hours, so a test of it must know where they begin. */
    protected void goToMidnight() {
        Instant now = clock.instant();
        clock.advance(Duration.between(now, now.truncatedTo(ChronoUnit.DAYS).plus(DAY)));
    }

    /** Meanwhile the table takes no row for which the condition holds, so the service fails at that step. */
    protected void whileRefusing(String table, String condition, Runnable work) {
        rows.execute("alter table %s add constraint broken check (not (%s)) not valid".formatted(table, condition));
        try {
            work.run();
        } finally {
            rows.execute("alter table %s drop constraint broken".formatted(table));
        }
    }
}

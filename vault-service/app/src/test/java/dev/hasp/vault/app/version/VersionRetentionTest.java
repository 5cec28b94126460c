package dev.hasp.vault.app.version;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class VersionRetentionTest extends VaultServiceTest {
    private static final String VERSIONS = "vault.versions where vault_id = ?";

    private RawUser ada;
    private VaultId vault;

    @BeforeEach
    void signUp() {
        ada = RawUser.signUp();
        vault = ada.account().privateVault();
    }

    @Test
    void aReplacedVersionStaysThirtyDaysFromItsReplacementAndTheHeadForever() {
        Revision first = ada.store(Revision.NONE, "one");
        sweepAfter(Duration.ofDays(100));
        ada.store(first, "two");

        sweepAfter(MONTH);
        assertThat(blobs.ofVersions(vault)).isEqualTo(2);
        sweepAfter(MOMENT);
        assertThat(blobs.ofVersions(vault)).isOne();

        sweepAfter(Duration.ofDays(3650));
        assertThat(ada.vaultText()).isEqualTo("two");
    }

    @Test
    void aPendingWriteIsSweptAfterAnHourAndThenCannotCommit() throws SQLException {
        String pending = VERSIONS + " and state = 'PENDING'";
        Revision first = ada.store(Revision.NONE, "one");
        Call write = ada.write(first, ada.frame("too slow")).signedBy(ada);
        CompletableFuture<Answer> slow;
        try (Connection database = rows.connect();
                Statement statement = database.createStatement()) {
            // Moving a head now stalls until this connection closes.
            database.setAutoCommit(false);
            statement.execute("lock table vault.heads in share mode");
            slow = CompletableFuture.supplyAsync(write::send);
            rows.awaitCount(1, pending, vault.uuid());

            sweepAfter(HOUR);
            assertThat(rows.count(pending, vault.uuid())).isOne();
            sweepAfter(MOMENT);
            assertThat(rows.count(pending, vault.uuid())).isZero();
        }

        slow.join().isRefused(ErrorCode.UNAVAILABLE, "send it again");
        sweepAfter(MONTH.multipliedBy(2));
        assertThat(ada.vaultText()).isEqualTo("one");
        ada.store(first, "again");
    }

    @Test
    void theBlobOfAWriteThatFailedHalfwayIsSwept() {
        Call write = ada.write(Revision.NONE, ada.frame("never the head")).signedBy(ada);
        whileRefusing(
                "vault.heads", "vault_id = '" + vault + "'", () -> write.send().isRefused(ErrorCode.INTERNAL, ""));
        assertThat(blobs.ofVersions(vault)).isOne();

        sweepAfter(Duration.ofHours(2));

        assertThat(rows.count(VERSIONS, vault.uuid())).isZero();
    }

    @Test
    void aPurgedVaultLosesItsHeadAtOnceAndItsBlobThirtyDaysFromTheFirstNews() {
        RawUser bob = RawUser.signUp();
        ada.store(Revision.NONE, "hers");
        bob.store(Revision.NONE, "his");

        events.deliver(new Event.VaultPurged(vault));
        assertThat(rows.count("vault.heads where vault_id = ?", vault.uuid())).isZero();
        sweepAfter(MONTH);
        assertThat(blobs.ofVersions(vault)).isOne();
        events.deliver(new Event.VaultPurged(vault));
        sweepAfter(MOMENT);

        assertThat(rows.count(VERSIONS, vault.uuid())).isZero();
        assertThat(bob.vaultText()).isEqualTo("his");
    }
}

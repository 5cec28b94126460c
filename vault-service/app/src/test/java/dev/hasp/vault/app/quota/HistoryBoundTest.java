package dev.hasp.vault.app.quota;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.jdbc.Jdbc;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.Team;
import dev.hasp.vault.app.VaultServiceTest;
import dev.hasp.vault.operations.VaultRecords;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class HistoryBoundTest extends VaultServiceTest {
    private static final int KB = 1000;
    private static final int QUOTA = 50 * KB;

    private RawMember owner;
    private RawUser user;
    private RawVault own;
    private Revision head = Revision.NONE;

    @BeforeEach
    void signUp() {
        goToMidnight();
        owner = RawMember.signUp();
        user = owner.user();
        own = RawVault.privateOf(user);
    }

    @Test
    void aFullTrashRefusesGrowthButNotReadingDeletingOrAChangedPasswordAndIsNotPurgedEarly() {
        String trashed = fillTrash(10 * QUOTA);
        String live = own.attach(KB);
        store(10 * KB);
        limitTo(QUOTA);

        isFull(write(20 * KB))
                .isRefused(ErrorCode.QUOTA_EXCEEDED, "of your account take 500 kB, and may take 500 kB")
                .isRefused(ErrorCode.QUOTA_EXCEEDED, "ask the operator");
        isFull(own.upload(RawVault.file(KB)).send());

        assertThat(user.vaultText()).hasSize(10 * KB);
        store(10 * KB + 300);
        store(9 * KB);
        own.deletion(live).send().hasStatus(204);
        own.restoration(live).send().hasStatus(204);
        sweepAfter(MONTH);
        isFull(write(20 * KB));
        own.restoration(trashed).send().isRefused(ErrorCode.QUOTA_EXCEEDED, "storage quota of 50 kB");
        assertThat(blobs.ofAttachments(own.id())).isEqualTo(2);

        sweepAfter(MOMENT);
        store(20 * KB);
        assertThat(counted(own.id())).isEqualTo(retained(own.id())).isBetween(9L * KB, 11L * KB);
    }

    @Test
    void rewritesPastTheReserveTakeThePlaceOfTodaysVersionsAndNeverOfYesterdays() {
        for (int i = 0; i < 8; i++) {
            store(KB);
        }
        fillTrash(12 * QUOTA);
        limitTo(QUOTA);
        clock.advance(DAY);

        for (int i = 0; i < 12; i++) {
            store(KB);
        }
        sweepAfter(MOMENT);

        assertThat(numbers()).hasSize(8 + 5).contains(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L, 18L, 19L, 20L);
        assertThat(blobs.ofVersions(own.id())).isEqualTo(13);
        assertThat(counted(own.id())).isEqualTo(retained(own.id()));
    }

    @Test
    void fillingTheTrashOnPurposeDestroysNoVersionOfThisMorning() {
        for (int i = 0; i < 8; i++) {
            store(KB);
        }
        fillTrash(12 * QUOTA);
        limitTo(QUOTA);

        for (int i = 0; i < 12; i++) {
            store(2 * KB);
        }

        assertThat(numbers()).hasSize(8 + 5).contains(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L);
    }

    @Test
    void aBurstIsRefusedNeitherForWhatThinningDropsNorForWhatABackupHolds() throws SQLException {
        for (int i = 0; i < 70; i++) {
            store(KB);
        }
        // Ten of the 69 replaced versions are to go.
        limitTo(retained(own.id()) / 10);

        try (Jdbc backup = new Jdbc(rows.connect())) {
            backup.connection().setAutoCommit(false);
            new VaultRecords(backup).holdBlobs();
            store(6 * KB);
            assertThat(blobs.ofVersions(own.id())).isEqualTo(71);

            rows.execute(
                    "update vault.versions set size_bytes = 2e9 where not kept and vault_id = ?",
                    own.id().uuid());
            write(KB).isRefused(ErrorCode.UNAVAILABLE, "during a backup");
            backup.connection().rollback();
        }
        store(KB);
    }

    @Test
    void whatWasHistoryOrTrashBeforeTheUpgradeDoesNotCountAndStays() {
        fillTrash(20 * QUOTA);
        // As the migration leaves them.
        rows.execute(
                "update vault.attachments set retained = false where vault_id = ?",
                own.id().uuid());
        rows.execute(
                "update vault.usage set retained_bytes = 0 where vault_id = ?",
                own.id().uuid());
        limitTo(QUOTA);
        sweepAfter(DAY);

        store(10 * KB);
        store(20 * KB);
        long counted = counted(own.id());
        assertThat(blobs.ofAttachments(own.id())).isOne();

        sweepAfter(MONTH);
        assertThat(blobs.ofAttachments(own.id())).isZero();
        assertThat(counted(own.id())).isEqualTo(counted).isEqualTo(retained(own.id()));
    }

    @Test
    void anOrganizationsDeletedVaultsAreItsTrashUntilTheirBlobsAreGone() {
        Team team = new Team(peers);
        RawMember reader = RawMember.signUp();
        VaultId staying = team.newVault(owner, reader);
        RawVault deleted = new RawVault(user, team.newVault(owner));
        team.limitTo(100 * QUOTA);
        team.write(owner, staying, "one item").hasStatus(200);
        deleted.attach(6 * QUOTA);
        deleted.deletion(deleted.attach(4 * QUOTA)).send().hasStatus(204);
        team.delete(deleted.id());
        team.limitTo(QUOTA);

        isFull(team.write(owner, staying, "x".repeat(10 * KB)))
                .isRefused(ErrorCode.QUOTA_EXCEEDED, "of the organization take 500 kB");
        team.write(owner, staying, "one item", reader).hasStatus(200);
        own.attach(QUOTA);

        events.deliver(new Event.VaultPurged(deleted.id()));
        sweepAfter(MONTH);
        isFull(team.write(owner, staying, "x".repeat(10 * KB)));
        sweepAfter(MOMENT);
        team.write(owner, staying, "x".repeat(10 * KB)).hasStatus(200);
        assertThat(rows.column(
                        Long.class,
                        "select retained_bytes from vault.org_usage where org_id = ?",
                        team.id().uuid()))
                .containsExactly(retained(staying));
    }

    private String fillTrash(int bytes) {
        String file = own.attach(bytes);
        own.deletion(file).send().hasStatus(204);
        return file;
    }

    /** Goes on in a new session, which the service does not remember with the old quota. */
    private void limitTo(long bytes) {
        sessions.setTerms(user, new AccountTerms(false, false, bytes, null, null, null));
        user = user.secondSession();
        own = RawVault.privateOf(user);
    }

    private void store(int bytes) {
        head = write(bytes).hasStatus(200).revision();
    }

    private Answer write(int bytes) {
        return user.write(head, user.frame("x".repeat(bytes)))
                .signedBy(user)
                .verbatim()
                .send();
    }

    private List<Long> numbers() {
        return own.versions("").items().stream().map(VaultVersion::number).toList();
    }

    private long counted(VaultId vault) {
        return rows.column(Long.class, "select retained_bytes from vault.usage where vault_id = ?", vault.uuid())
                .get(0);
    }

    /** From the rows themselves, and not from the running count. */
    private long retained(VaultId vault) {
        return rows.column(Long.class, """
                        select cast(sum(size_bytes) as bigint) from (select vault_id, size_bytes, state from vault.versions
                            union all select vault_id, size_bytes, state from vault.attachments) stored
                        where vault_id = ? and state not in ('HEAD', 'LIVE', 'PENDING')
                        """, vault.uuid()).get(0);
    }

    private static Answer isFull(Answer answer) {
        return answer.isRefused(ErrorCode.QUOTA_EXCEEDED, "history and trash");
    }
}

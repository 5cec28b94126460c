package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RetentionTest extends InApplication {
    private static final Duration MONTH = Duration.ofDays(30);
    private static final String STORED = "vault.versions v join vault.blobs b on b.id = v.blob_id where vault_id = ?";

    @AfterEach
    void noBlobOutlivesItsRow() throws SQLException {
        assertThat(controls.rows("vault.blobs where id not in (select blob_id from vault.versions)"))
                .isEqualTo(controls.rows("vault.attachments, generate_series(1, chunks)"));
    }

    @Test
    void aDeletedAccountIsPurgedAfterThirtyDaysAndItsBlobsThirtyDaysAfterThat() throws Exception {
        Person ada = newPerson().signUp();
        Person bob = newPerson().signUp();
        ada.write(Revision.NONE, "hers").as(VaultHead.class);
        bob.write(Revision.NONE, "his").as(VaultHead.class);
        ada.deleteAccount();
        controls.awaitEmptyOutbox();
        UUID account = ada.account.id().uuid();

        controls.sweepAfter(MONTH);
        assertThat(controls.rows("auth.accounts where id = ?", account)).isOne();

        controls.sweepAfter(MOMENT);
        controls.awaitEmptyOutbox();
        assertThat(controls.rows("auth.accounts where id = ?", account)).isZero();
        assertThat(controls.rows("auth.devices where account_id = ?", account)).isZero();
        assertThat(controls.rows("vault.heads where vault_id = ?", ada.vault())).isZero();
        assertThat(controls.rows(STORED, ada.vault())).isOne();

        controls.sweepAfter(MONTH.plus(MOMENT));
        assertThat(controls.rows("vault.versions where vault_id = ?", ada.vault()))
                .isZero();
        assertThat(bob.logIn().read()).isEqualTo("his");
    }
}

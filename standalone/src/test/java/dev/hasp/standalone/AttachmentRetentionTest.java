package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.attachment.AttachmentHeader;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.crypto.AesParams;
import dev.hasp.crypto.Bytes;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AttachmentRetentionTest extends InApplication {
    private static final Duration MONTH = Duration.ofDays(30);
    private static final String CHUNKS = "vault.attachments, generate_series(1, chunks)";
    private static final byte[] TWO_CHUNKS = AttachmentFrame.write(
            new AttachmentHeader(
                    new AesParams("AES-GCM", 128, 256, Bytes.of(new byte[16]), Bytes.of(new byte[16])), "a", "", 0),
            Bytes.of(new byte[1_100_000]));

    @AfterEach
    void theBlobsAreExactlyThoseThatTheRowsCount() throws SQLException {
        assertThat(controls.rows("vault.blobs where id not in (select blob_id from vault.versions)"))
                .isEqualTo(controls.rows(CHUNKS));
    }

    @Test
    void attachmentsGoWithTheirAccountTheirOrganizationAndARecovery() throws Exception {
        Person leaving = newPerson().signUp();
        Person recovering = newPerson().signUp();
        Organization org = new Organization(recovering, controls);
        UUID shared = org.writtenVault().uuid();
        store(leaving);
        store(recovering);
        upload(recovering, shared, UUID.randomUUID()).as(StoredAttachment.class);
        Object[] vaults = {leaving.vault(), recovering.vault(), shared};
        String theirs = "vault.attachments where vault_id in (?, ?, ?)";

        org.delete();
        leaving.deleteAccount();
        // Mails of one instant have no order, and a code must be the newest.
        controls.pass(MOMENT);
        recovering.recover(Organization.KEY.publicKey()).as(Account.class);
        controls.awaitEmptyOutbox();
        controls.sweepAfter(MONTH.plus(MOMENT));
        controls.awaitRows(3, theirs + " and state = 'ORPHANED'", vaults);

        controls.sweepAfter(MONTH);
        assertThat(controls.rows(theirs, vaults)).isEqualTo(3);
        controls.sweepAfter(MOMENT);
        assertThat(controls.rows(theirs, vaults)).isZero();
    }

    static String store(Person person) {
        StoredAttachment stored =
                upload(person, person.vault(), UUID.randomUUID()).as(StoredAttachment.class);
        return "/v1/vaults/" + stored.vault() + "/attachments/" + stored.id();
    }

    static Person.Reply upload(Person person, UUID vault, UUID key) {
        return person.signed(
                "POST",
                "/v1/vaults/" + vault + "/attachments",
                Map.of("idempotency-key", key.toString(), "content-type", AttachmentFrame.MEDIA_TYPE),
                TWO_CHUNKS);
    }
}

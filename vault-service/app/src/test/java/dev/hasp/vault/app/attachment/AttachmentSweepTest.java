package dev.hasp.vault.app.attachment;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.once;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AttachmentSweepTest extends VaultServiceTest {
    private static final int TWO_CHUNKS = 1_100_000;

    private RawUser ada;
    private RawVault vault;

    @BeforeEach
    void signUp() {
        ada = RawUser.signUp();
        vault = RawVault.privateOf(ada);
    }

    @Test
    void aDeletedAttachmentIsHiddenAtOnceAndPurgedAfterThirtyDaysWithOneMailADay() {
        byte[] content = RawVault.file(TWO_CHUNKS);
        String kept = RawVault.pathOf(vault.upload(content).send());
        for (String deleted : List.of(vault.attach(TWO_CHUNKS), vault.attach(TWO_CHUNKS))) {
            vault.deletion(deleted).send().hasStatus(204);
            ada.get(deleted).isRefused(ErrorCode.NOT_FOUND, "no such attachment");
        }
        Instant now = clock.instant();
        assertThat(notices())
                .containsExactly(new Mail.AttachmentDeleted(ada.account().email(), now, now.plus(MONTH)));

        sweepAfter(MONTH);
        assertChunks(6);
        sweepAfter(MOMENT);
        assertChunks(2);

        assertThat(ada.get(kept).body()).isEqualTo(content);
        vault.deletion(kept).send().hasStatus(204);
        assertThat(notices()).hasSize(2);
    }

    @Test
    void aRepeatedUploadLeavesNothingAndOneThatFailedHalfwayIsSweptAfterAnHour() {
        Call upload = vault.upload(RawVault.file(TWO_CHUNKS));
        upload.send().as(StoredAttachment.class);
        upload.send().as(StoredAttachment.class);
        assertChunks(2);

        whileRefusing(
                "vault.attachments",
                "vault_id = '" + vault.id() + "' and state = 'LIVE'",
                () -> vault.upload(RawVault.file(TWO_CHUNKS)).send().isRefused(ErrorCode.INTERNAL, ""));

        sweepAfter(HOUR);
        assertChunks(4);
        sweepAfter(MOMENT);
        assertChunks(2);
    }

    @Test
    void aDeletedAttachmentComesBackOnItsLastDayAndThenStays() {
        String early = vault.attach(300);
        String late = vault.attach(300);
        given(ada).header(once()).delete(early).then().statusCode(204);
        given(ada).header(once()).delete(late).then().statusCode(204);

        sweepAfter(MONTH);
        given(ada).header(once()).post(early + "/restoration").then().statusCode(204);
        sweepAfter(MOMENT);
        given(ada)
                .header(once())
                .post(late + "/restoration")
                .then()
                .spec(refusal(ErrorCode.NOT_FOUND, "no such attachment"));

        sweepAfter(MONTH.multipliedBy(2));
        given(ada).get(early).then().statusCode(200);
    }

    @Test
    void aPurgedVaultsAttachmentsAreHiddenAtOnceAndDestroyedThirtyDaysLater() {
        String file = vault.attach(TWO_CHUNKS);
        RawUser bob = RawUser.signUp();
        String his = RawVault.privateOf(bob).attach(300);

        events.deliver(new Event.VaultPurged(vault.id()));

        given(ada).get(file).then().spec(refusal(ErrorCode.NOT_FOUND, "no such attachment"));
        given(ada).header(once()).post(file + "/restoration").then().statusCode(404);
        sweepAfter(MONTH);
        assertChunks(2);
        sweepAfter(MOMENT);
        assertChunks(0);
        given(bob).get(his).then().statusCode(200);
    }

    private void assertChunks(int expected) {
        assertThat(rows.count(
                        "vault.attachments, generate_series(1, chunks) where vault_id = ?",
                        vault.id().uuid()))
                .isEqualTo(expected);
        assertThat(blobs.ofAttachments(vault.id())).isEqualTo(expected);
    }

    private List<Mail.AttachmentDeleted> notices() {
        return events.mailTo(ada.account().email(), Mail.AttachmentDeleted.class);
    }
}

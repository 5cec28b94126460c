package dev.hasp.vault.attachment;

import static dev.hasp.vault.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.attachment.AttachmentId;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.vault.VaultId;
import dev.hasp.vault.attachment.AttachmentRow.State;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttachmentRulesTest {
    private static final VaultId VAULT = new VaultId(UUID.randomUUID());

    @ParameterizedTest
    @CsvSource({
        "PENDING, false, false, true",
        "LIVE, true, true, false",
        "DELETED, false, true, false",
        "ORPHANED, false, false, false",
        "DOOMED, false, false, true"
    })
    void itsStateSaysWhatMayBeDone(State state, boolean readable, boolean restorable, boolean unfinished) {
        AttachmentRow row = row(state);

        expect(readable, ErrorCode.NOT_FOUND, () -> AttachmentRules.requireReadable(Optional.of(row), VAULT));
        expect(restorable, ErrorCode.NOT_FOUND, () -> AttachmentRules.requireRestorable(Optional.of(row), VAULT));
        expect(unfinished, ErrorCode.ALREADY_EXISTS, () -> AttachmentRules.checkUnfinished(row));
    }

    @Test
    void anotherVaultsAttachmentLooksLikeNone() {
        VaultId other = new VaultId(UUID.randomUUID());

        for (Optional<AttachmentRow> found : List.of(Optional.of(row(State.LIVE)), Optional.<AttachmentRow>empty())) {
            assertRefused(
                    ErrorCode.NOT_FOUND, "no such attachment", () -> AttachmentRules.requireReadable(found, other));
            assertRefused(
                    ErrorCode.NOT_FOUND, "no such attachment", () -> AttachmentRules.requireRestorable(found, other));
        }
    }

    @Test
    void aBodyMustBeginWithAHeader() {
        byte[] noJson = new byte[64];
        noJson[3] = 8;

        assertRefused(ErrorCode.INVALID_REQUEST, "too short", () -> AttachmentRules.checkHeader(new byte[4]));
        assertRefused(ErrorCode.INVALID_REQUEST, "not an attachment", () -> AttachmentRules.checkHeader(noJson));
    }

    @ParameterizedTest
    @CsvSource({"7, 30", "90, 90"})
    void aDeletedOneOutlastsBothTheGraceAndTheRetention(long retentionDays, long keptDays) {
        assertThat(AttachmentRules.keptWhenDeleted(Duration.ofDays(retentionDays)))
                .hasDays(keptDays);
    }

    private static void expect(boolean allowed, ErrorCode otherwise, Runnable attempt) {
        if (allowed) {
            assertThatCode(attempt::run).doesNotThrowAnyException();
        } else {
            assertRefused(otherwise, "", attempt::run);
        }
    }

    private static AttachmentRow row(State state) {
        AttachmentRow row = new AttachmentRow(
                new StoredAttachment(new AttachmentId(UUID.randomUUID()), VAULT),
                new AccountId(UUID.randomUUID()),
                Instant.EPOCH);
        row.enter(state, Instant.EPOCH);
        return row;
    }
}

package dev.hasp.padloc.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.PadlocException;
import dev.hasp.service.traffic.AccountShares;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class AnswerRoomTest {
    private static final int MEGABYTE = 1024 * 1024;
    private static final int CAPACITY = 4 * MEGABYTE;

    private final AccountShares shares = new AccountShares(CAPACITY);

    @Test
    void whatCanNeverFitIsNotWorthRetrying() {
        assertRefused(newRoom(), CAPACITY + 1, PadlocError.MAX_REQUEST_SIZE_EXCEEDED);

        AnswerRoom twice = newRoom();
        twice.await(CAPACITY).await().indefinitely();
        assertRefused(twice, MEGABYTE, PadlocError.MAX_REQUEST_SIZE_EXCEEDED);
    }

    /** On most other errors an app would erase something. */
    @Test
    void aRefusalForLoadIsAnOutage() {
        AnswerRoom room = newRoom();
        room.await(MEGABYTE).await().indefinitely();
        newRoom().await(3 * MEGABYTE).await().indefinitely();

        assertRefused(room, MEGABYTE, PadlocError.FAILED_CONNECTION);
        assertThat(PadlocError.of(ErrorCode.BUSY)).isEqualTo(PadlocError.FAILED_CONNECTION);
    }

    private AnswerRoom newRoom() {
        UUID id = UUID.randomUUID();
        var caller = new Caller(
                new SessionId(id),
                new AccountId(id),
                new EmailAddress("ada@example.com"),
                "Ada",
                Bytes.utf8("key"),
                new VaultId(id),
                1);
        return AnswerRoom.of(shares.begin(caller), CAPACITY);
    }

    private static void assertRefused(AnswerRoom room, int bytes, PadlocError code) {
        assertThatThrownBy(() -> room.await(bytes).await().indefinitely())
                .isInstanceOfSatisfying(
                        PadlocException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code));
    }
}

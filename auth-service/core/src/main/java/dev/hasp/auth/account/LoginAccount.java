package dev.hasp.auth.account;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Purpose;
import org.jspecify.annotations.Nullable;

/** What it takes to get into an account, which is all that a login reads of it. The JSON is parsed only when asked for. */
public record LoginAccount(
        AccountId id,
        EmailAddress email,
        String publicKey,
        String credentialsJson,
        @Nullable String settingsJson,
        boolean suspended,
        long epoch,
        long swapEpoch) {

    public Credentials credentials() {
        return Json.read(credentialsJson, Credentials.class);
    }

    public AccountSettings settings() {
        return AccountRow.readSettings(settingsJson);
    }

    /**
     * Whether a token or handshake from that epoch still counts. Only a recovery or an undoing ends those of an undoing:
     * were a change of factors enough, the recoverer could keep ending the owner's.
     */
    public boolean honours(long issued, Purpose purpose) {
        return issued >= (purpose == Purpose.UNDO_RECOVERY ? swapEpoch : epoch);
    }

    /** Only for someone who has proved that the address is theirs. */
    public void checkNotSuspended() {
        if (suspended) {
            throw ErrorCode.ACCOUNT_SUSPENDED.because("an operator has suspended this account; its data is kept");
        }
    }

    @Override
    public String toString() {
        return "account " + id;
    }
}

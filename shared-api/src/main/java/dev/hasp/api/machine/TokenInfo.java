package dev.hasp.api.machine;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A token as its organization's owners see it.
 *
 * @param createdBy the owner's address at that time
 * @param lastLogin to within a few minutes
 */
public record TokenInfo(
        TokenId id,
        AccountId machine,
        String description,
        TokenState state,
        EmailAddress createdBy,
        Instant created,
        @Nullable Instant expires,
        @Nullable Instant lastLogin) {
    /** Whether the token itself is good. Its machine may still be suspended or gone. */
    public enum TokenState {
        @JsonProperty("live")
        LIVE,
        @JsonProperty("expired")
        EXPIRED,
        @JsonProperty("revoked")
        REVOKED
    }
}

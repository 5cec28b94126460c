package dev.hasp.client.error;

import dev.hasp.api.error.ErrorCode;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The call was understood and refused. Once there is a session, only a signed answer leads to this. */
public class RefusedException extends HaspException {
    private static final long serialVersionUID = 1L;

    private final @Nullable Duration retryAfter;

    public RefusedException(ErrorCode code, String message) {
        this(code, message, null);
    }

    public RefusedException(@Nullable ErrorCode code, String message, @Nullable Duration retryAfter) {
        super(code, message, null);
        this.retryAfter = retryAfter;
    }

    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }
}

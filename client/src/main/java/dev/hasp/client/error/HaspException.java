package dev.hasp.client.error;

import dev.hasp.api.error.ErrorCode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Any failure of the SDK, other than an argument or a call that is not allowed. */
public abstract class HaspException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final @Nullable ErrorCode code;

    protected HaspException(String message) {
        this(null, message, null);
    }

    protected HaspException(@Nullable ErrorCode code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    /** Nothing if the protocol has no code for this failure, or gained it after this release. */
    public Optional<ErrorCode> code() {
        return Optional.ofNullable(code);
    }

    public boolean is(ErrorCode wanted) {
        return code == wanted;
    }
}

package dev.hasp.api.error;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A refusal on its way to the edge, where it becomes a {@link Problem}. It is an answer, so it has no stack trace. */
public final class ProblemException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ErrorCode code;
    private final String detail;
    private final @Nullable Duration retryAfter;

    ProblemException(ErrorCode code, String detail, @Nullable Duration retryAfter) {
        super(detail, null, true, false);
        this.code = code;
        this.detail = detail;
        this.retryAfter = retryAfter;
    }

    public ErrorCode code() {
        return code;
    }

    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }

    public Problem toProblem() {
        return new Problem("urn:hasp:problem:" + code.code(), code.title(), code.status(), detail, code.code());
    }
}

package dev.hasp.padloc.call;

import dev.hasp.api.error.ProblemException;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.service.context.Steps;
import dev.hasp.service.traffic.AccountCall;
import io.smallrye.mutiny.Uni;

/**
 * The memory for the native answers that one request collects. Padloc's format cannot be streamed: its signature follows
 * the data, and a whole vault or file is one string.
 */
@FunctionalInterface
public interface AnswerRoom {

    /** For a request without a session, which can ask for nothing large. */
    AnswerRoom UNCOUNTED = bytes -> Steps.done();

    /** Waits until that many more bytes may be collected. It fails only with a {@code PadlocException}. */
    Uni<Void> await(long bytes);

    /** @param capacity of the process, for all accounts */
    static AnswerRoom of(AccountCall call, long capacity) {
        return bytes -> call.largeBytes() + bytes > capacity
                ? Uni.createFrom()
                        .failure(PadlocError.MAX_REQUEST_SIZE_EXCEEDED.because("this server has memory for " + capacity
                                + " bytes in one exchange with a Padloc app; use the hasp command for more"))
                : call.awaitRoom(bytes)
                        .onFailure(ProblemException.class)
                        .transform(PadlocError.FAILED_CONNECTION::instead);
    }
}

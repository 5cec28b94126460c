package dev.hasp.cli.agent.api;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.cache.VaultCache;
import dev.hasp.cli.trust.ReaderPrompt;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.NewReadersException;
import dev.hasp.client.error.UntrustedException;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;

/** The status of each failure. Clients erase a secret on a 404 and give up on a 403, so only a verdict may lead to those. */
final class Failures {
    private Failures() {}

    /** Nothing for a fault of the agent's own. */
    static Optional<KvException> translate(Throwable failure) {
        if (failure instanceof KvException known) {
            return Optional.of(known);
        } else if (failure instanceof TimeoutException) {
            return Optional.of(new KvException(503, "the Hasp server has not answered in time"));
        } else if (failure instanceof RejectedExecutionException) {
            return Optional.of(new KvException(503, "the agent has too many logins or writes waiting"));
        }
        return failure instanceof HaspException sdk ? Optional.of(fromSdk(sdk)) : Optional.empty();
    }

    private static KvException fromSdk(HaspException failure) {
        String reason = String.valueOf(failure.getMessage());
        if (failure instanceof UntrustedException) {
            return new KvException(502, "the Hasp server's answer was refused: " + reason);
        } else if (failure instanceof NewReadersException) {
            return new KvException(
                    409, reason + ". Start the agent with " + ReaderPrompt.VARIABLE + " to approve them");
        }
        ErrorCode code = VaultCache.isOutage(failure)
                ? ErrorCode.UNAVAILABLE
                : failure.code().orElse(ErrorCode.UNAVAILABLE);
        return switch (code) {
            // The server does not tell a vault that is gone from a grant that is.
            case TOKEN_REFUSED, FORBIDDEN, SUSPENDED, ACCOUNT_SUSPENDED, ORG_SUSPENDED, NOT_FOUND ->
                KvException.permissionDenied(reason);
            case QUOTA_EXCEEDED, BODY_TOO_LARGE -> new KvException(413, reason);
            default -> new KvException(503, reason);
        };
    }
}

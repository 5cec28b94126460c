package dev.hasp.service.context;

import dev.hasp.api.error.ProblemException;
import dev.hasp.service.database.DatabaseFailures;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.http.HttpClosedException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;

/**
 * Logs the failures that nobody waits for any more: the caller has hung up, or a step beside this one has failed first.
 * Quarkus would call each an error.
 */
@Singleton
class LateFailures {
    private static final Logger LOG = Logger.getLogger(LateFailures.class);

    void watch(@Observes @Priority(0) StartupEvent started) {
        Infrastructure.setDroppedExceptionHandler(
                failure -> LOG.log(levelOf(failure), "Work that nobody waits for has failed", failure));
    }

    /** A refusal would have been an answer, and whoever made one of a fault has logged that. */
    static Logger.Level levelOf(Throwable failure) {
        if (failure instanceof ProblemException
                || failure instanceof CancellationException
                || failure instanceof HttpClosedException) {
            return Logger.Level.DEBUG;
        }
        return DatabaseFailures.isOutage(failure) ? Logger.Level.WARN : Logger.Level.ERROR;
    }
}

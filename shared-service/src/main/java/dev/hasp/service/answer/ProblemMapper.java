package dev.hasp.service.answer;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.Problem;
import dev.hasp.api.error.ProblemException;
import dev.hasp.crypto.http.BadSignatureException;
import dev.hasp.service.database.DatabaseFailures;
import io.micrometer.core.instrument.Metrics;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The one place where a failure becomes a problem document. */
@Singleton
public class ProblemMapper {
    private static final Logger LOG = Logger.getLogger(ProblemMapper.class);
    private static final Duration RETRY_OUTAGE = Duration.ofSeconds(2);

    @ServerExceptionMapper({Throwable.class, WebApplicationException.class, jakarta.ws.rs.NotFoundException.class})
    public Response toResponse(Throwable failure) {
        ProblemException refusal = refusalFor(failure);
        Response.ResponseBuilder response = Response.status(refusal.code().status())
                .type(Problem.MEDIA_TYPE)
                .entity(refusal.toProblem());
        refusal.retryAfter().ifPresent(wait -> response.header("Retry-After", Math.max(1, wait.toSeconds())));
        return response.build();
    }

    /** Also counts it, and logs a failure that is the server's. */
    public static ProblemException refusalFor(Throwable failure) {
        ProblemException refusal = classify(failure);
        Metrics.counter("hasp.refusals", "code", refusal.code().code()).increment();
        return refusal;
    }

    private static ProblemException classify(Throwable failure) {
        if (failure instanceof ProblemException refusal) {
            return refusal;
        } else if (failure instanceof BadSignatureException) {
            return ErrorCode.INVALID_SIGNATURE.because(String.valueOf(failure.getMessage()));
        } else if (failure instanceof WebApplicationException routing
                && routing.getResponse().getStatus() < 500) {
            return routingProblem(routing);
        } else if (DatabaseFailures.isDiskFull(failure)) {
            LOG.warnf("The database's disk is full, and writes fail until it has room: %s", failure.toString());
            return ErrorCode.UNAVAILABLE.because(
                    "the server's disk is full; try again once its operator has made room", RETRY_OUTAGE);
        } else if (DatabaseFailures.isOutage(failure)) {
            // Clients may erase data on "no such session" or "no such vault", so an outage must say what it is.
            LOG.warnf("A request met an outage: %s", failure.toString());
            return ErrorCode.UNAVAILABLE.because(
                    "the server cannot use its database just now; try again", RETRY_OUTAGE);
        }
        LOG.error("A request failed", failure);
        return ErrorCode.INTERNAL.because("the server failed; its log has the cause");
    }

    private static ProblemException routingProblem(WebApplicationException failure) {
        if (failure.getCause() instanceof IllegalArgumentException parameter) {
            return ErrorCode.INVALID_REQUEST.because(String.valueOf(parameter.getMessage()));
        }
        return switch (failure.getResponse().getStatus()) {
            case 404 -> ErrorCode.NOT_FOUND.because("there is no such route; /openapi.json lists them");
            case 405 -> ErrorCode.METHOD_NOT_ALLOWED.because("this route does not take that method");
            case 406 -> ErrorCode.NOT_ACCEPTABLE.because("Accept rules out this route's media type");
            case 415 -> ErrorCode.UNSUPPORTED_MEDIA_TYPE.because("Content-Type is not the one that this route takes");
            default -> ErrorCode.INVALID_REQUEST.because("the request is malformed");
        };
    }
}

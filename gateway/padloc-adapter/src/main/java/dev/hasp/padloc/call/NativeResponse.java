package dev.hasp.padloc.call;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.Problem;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Revision;
import dev.hasp.padloc.wire.PadlocException;
import dev.hasp.service.traffic.AccountCall;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A service's answer. Whatever is neither a result nor one of Hasp's own refusals counts as an outage. */
@SuppressWarnings("ArrayRecordComponent") // It can hold a whole vault, and is never compared.
public record NativeResponse(int status, @Nullable String entityTag, byte[] body) {

    private static final Logger LOG = Logger.getLogger(NativeResponse.class);

    /** Asks twice for what only reads, which in a cluster takes it to another replica. */
    static Uni<NativeResponse> to(NativeRequest request, NativeServices services, AnswerRoom memory) {
        Uni<NativeResponse> reply = Uni.createFrom()
                .completionStage(() -> services.open(request.method(), request.target())
                        .compose(opened -> exchange(opened, request, memory))
                        .toCompletionStage());
        Predicate<Throwable> unanswered = failure -> !(failure instanceof PadlocException);
        return reply.onFailure(unanswered.and(failure -> request.method().equals(HttpMethod.GET)))
                .recoverWithUni(reply)
                .onFailure(unanswered)
                .transform(failure -> {
                    LOG.warnf("%s got no answer: %s", request, failure.toString());
                    return outage();
                })
                .invoke(NativeResponse::checkSuccess);
    }

    public static ProblemException outage() {
        return ErrorCode.UNAVAILABLE.because("the server cannot answer just now; try again");
    }

    /** Reads the answer with a function that may find it malformed. */
    public <T> T read(Function<byte[], T> reader) {
        try {
            return reader.apply(body);
        } catch (BadJsonException | IllegalArgumentException e) {
            LOG.warnf("A service's answer with the status %d cannot be read", status);
            throw outage();
        }
    }

    public Revision revision() {
        return read(ignored -> Revision.fromString(String.valueOf(entityTag)));
    }

    @Override
    public String toString() {
        return "Reply[" + status + "]";
    }

    private void checkSuccess() {
        if (status == 200 || status == 204) {
            return;
        }
        Problem problem = read(bytes -> Json.read(bytes, Problem.class));
        throw ErrorCode.of(problem.code())
                .orElse(status >= 500 ? ErrorCode.UNAVAILABLE : ErrorCode.INVALID_REQUEST)
                .because(problem.detail());
    }

    private static Future<NativeResponse> exchange(HttpClientRequest opened, NativeRequest request, AnswerRoom memory) {
        request.headers().forEach(opened::putHeader);
        return opened.send(Buffer.buffer(request.body())).compose(response -> collect(response, memory));
    }

    private static Future<NativeResponse> collect(HttpClientResponse response, AnswerRoom memory) {
        String declared = response.getHeader("Content-Length");
        long length = declared == null ? 0 : Long.parseLong(declared);
        Promise<NativeResponse> reply = Promise.promise();
        // Room to begin with, so that a vault of the usual size is not copied again and again as it arrives.
        Buffer body = Buffer.buffer((int) Math.min(length, AccountCall.SMALL_BYTES));
        response.pause()
                .exceptionHandler(reply::tryFail)
                .endHandler(end -> reply.tryComplete(
                        new NativeResponse(response.statusCode(), response.getHeader("ETag"), body.getBytes())))
                .handler(body::appendBuffer);
        memory.await(length).subscribe().with(room -> response.resume(), noRoom -> {
            reply.tryFail(noRoom);
            response.handler(chunk -> {}).resume().request().reset();
        });
        return reply.future();
    }
}

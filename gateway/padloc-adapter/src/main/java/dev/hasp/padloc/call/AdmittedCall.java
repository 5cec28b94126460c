package dev.hasp.padloc.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.session.PadlocRequest;
import dev.hasp.api.session.PadlocSessions;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.PadlocVaults;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Sha256;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.RequestAuthentication;
import dev.hasp.padloc.wire.RequestEnvelope;
import dev.hasp.padloc.wire.ResponseEnvelopes;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A request that has been admitted, with the means to make native calls in its name. */
public final class AdmittedCall {

    /**
     * What all calls share.
     *
     * @param remembering has the signature of a request remembered
     */
    public record Dependencies(
            NativeServices services,
            PadlocSessions sessions,
            PadlocReads reads,
            Function<RequestEnvelope, Uni<?>> remembering,
            PadlocVaults vaults,
            VertxContexts contexts,
            Clock clock,
            SecureRandom random) {
        public Dependencies through(NativeServices other) {
            return new Dependencies(other, sessions, reads, remembering, vaults, contexts, clock, random);
        }
    }

    private static final Logger LOG = Logger.getLogger(AdmittedCall.class);
    private static final int STALE_RETRIES = 5;

    private final RequestEnvelope request;
    private final Optional<SessionKey> session;
    private final AnswerRoom memory;
    private final Dependencies around;

    /** The bytes that this call has handled so far, which tell what its next step will cost. */
    private int weight;

    public AdmittedCall(RequestEnvelope request, Optional<SessionKey> session, AnswerRoom memory, Dependencies around) {
        this.request = request;
        this.session = session;
        this.memory = memory;
        this.around = around;
        this.weight = request.params().length;
    }

    /** For a write that reads its own revision first, so that a race with another write is none of the app's concern. */
    public static <T> Uni<T> retryingStale(Uni<T> readAndWrite) {
        return readAndWrite
                .onFailure(PadlocError.refusedWith(ErrorCode.STALE_REVISION))
                .retry()
                .atMost(STALE_RETRIES);
    }

    public <T> Uni<T> param(Class<T> type) {
        return optionalParam(type)
                .map(given ->
                        given.orElseThrow(() -> PadlocError.BAD_REQUEST.because("this method needs a parameter")));
    }

    public <T> Uni<Optional<T>> optionalParam(Class<T> type) {
        return compute(() -> request.optionalParam(type));
    }

    /** For work whose cost grows with the data: it leaves the event loop once that is large. */
    public <T> Uni<T> compute(Supplier<T> work) {
        return Uni.createFrom().deferred(() -> around.contexts().sized(weight, work));
    }

    public Caller caller() {
        return session.orElseThrow(() -> PadlocError.INVALID_REQUEST.because("this needs a session"))
                .caller();
    }

    /** This call, continued as a session that it has just opened. */
    public Uni<AdmittedCall> as(SessionId opened) {
        return around.sessions()
                .findPadloc(opened)
                .map(found -> new AdmittedCall(
                        request, Optional.of(found.orElseThrow(NativeResponse::outage)), memory, around));
    }

    /**
     * Reads from auth-service in the call that also remembers this request's signature.
     *
     * @param natively gets the same from the release before
     */
    public <T> Uni<T> fromAuth(BiFunction<PadlocReads, PadlocRequest, Uni<T>> read, Supplier<Uni<T>> natively) {
        RequestAuthentication auth = requireNonNull(request.auth());
        var signed = new PadlocRequest(
                caller().account(), caller().session(), auth.time(), Bytes.of(request.params()), auth.signature());
        return read.apply(around.reads(), signed)
                .onFailure(failure -> !(failure instanceof ProblemException || failure instanceof UnknownCallException))
                .transform(failure -> {
                    LOG.warnf(
                            "A Padloc app's account cannot be read: %s",
                            failure.getClass().getName());
                    return NativeResponse.outage();
                })
                .onFailure(UnknownCallException.class)
                .recoverWithUni(() -> around.remembering().apply(request).chain(natively::get));
    }

    public PadlocVaults vaults() {
        return around.vaults();
    }

    public boolean hasSession() {
        return session.isPresent();
    }

    /** When the app signed the request, by its own clock. */
    public Instant sent() {
        return requireNonNull(request.auth()).time();
    }

    public Instant now() {
        return around.clock().instant();
    }

    public Optional<DeviceId> deviceId() {
        return request.device().deviceId();
    }

    public Device device() {
        return request.device().toNative(around.random());
    }

    public Uni<NativeResponse> send(NativeRequest outgoing) {
        return compute(() -> sign(outgoing))
                .chain(signed -> VertxContexts.returning(NativeResponse.to(signed, around.services(), memory)))
                .invoke(reply -> weight = Math.max(weight, reply.body().length));
    }

    /** For an answer that says no more than that it was done. */
    public Uni<Void> run(NativeRequest outgoing) {
        return send(outgoing).replaceWithVoid();
    }

    public <T> Uni<T> ask(NativeRequest outgoing, Class<T> type) {
        return send(outgoing).chain(reply -> compute(() -> reply.read(json -> Json.read(json, type))));
    }

    public <T> Uni<T> get(String target, Class<T> type) {
        return ask(NativeRequest.get(target), type);
    }

    /** Every page or a failure, because an app takes a shorter list for the truth. */
    public <T> Uni<List<T>> list(NativeRequest first, TypeReference<Page<T>> type) {
        return Uni.createFrom().deferred(() -> pages(first, first, type, new ArrayList<>()));
    }

    /** The response to the app, which demands a signature for as long as it has a session. */
    public Uni<byte[]> respond(@Nullable Object result) {
        return compute(() -> session.map(known -> ResponseEnvelopes.signed(
                        result, known.caller().session().toString(), known.key(), now()))
                .orElseGet(() -> ResponseEnvelopes.unsigned(result)));
    }

    private <T> Uni<List<T>> pages(
            NativeRequest first, NativeRequest next, TypeReference<Page<T>> type, List<T> found) {
        return send(next)
                .chain(reply -> compute(() -> reply.read(json -> Json.read(json, type))))
                .invoke(page -> found.addAll(page.items()))
                .chain(page -> page.next() == null
                        ? Uni.createFrom().item(List.copyOf(found))
                        : pages(first, first.cursor(page.next()), type, found));
    }

    private NativeRequest sign(NativeRequest outgoing) {
        NativeRequest keyed = outgoing.keyed() ? outgoing.header(IdempotencyKey.HEADER, keyFor(outgoing)) : outgoing;
        return session.map(known -> keyed.signed(known, now(), around.random())).orElse(keyed);
    }

    /** The same Padloc request gives the same key, and each of its steps another. A login has no signature. */
    private String keyFor(NativeRequest outgoing) {
        RequestAuthentication auth = request.auth();
        return Sha256.of(
                        auth == null ? request.params() : auth.signature().toArray(),
                        outgoing.toString().getBytes(UTF_8),
                        outgoing.body())
                .toBase64();
    }
}

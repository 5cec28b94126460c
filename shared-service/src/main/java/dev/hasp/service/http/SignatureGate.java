package dev.hasp.service.http;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.sync.RevisionsApi;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Judges a request's signature as soon as its headers arrive, before it is routed and before any body is read. */
@Singleton
public class SignatureGate {
    static final Duration MAX_AGE = Duration.ofSeconds(60);

    /** How long a look-up vouches for a request whose body is still arriving, or whose calls are still being made. */
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(1);

    private static final String ARRIVED = SignatureGate.class.getName();

    private final SessionDirectory sessions;
    private final RelayedSessions relayed;
    private final Clock clock;

    SignatureGate(SessionDirectory sessions, RelayedSessions relayed, Clock clock) {
        this.sessions = sessions;
        this.relayed = relayed;
        this.clock = clock;
    }

    @ServerRequestFilter(preMatching = true)
    public Uni<Void> verify(RoutingContext http) {
        RequestBodies.discardWhatIsNotRead(http);
        HttpServerRequest request = http.request();
        RequestHead head = new RequestHead(
                request.method().name(),
                request.path(),
                Objects.toString(request.query(), ""),
                request.headers()::getAll);
        if (!RequestSignature.isPresent(head.headers())) {
            return Uni.createFrom().voidItem();
        }
        Instant arrived = clock.instant();
        RequestSignature signature = RequestSignature.read(head);
        http.put(ARRIVED, arrived);
        SessionId id = sessionId(signature);
        return relayed.find(request.headers(), id)
                .map(known -> Uni.createFrom().item(known))
                .orElseGet(() -> known(lookUp(id, request)))
                .invoke(session -> {
                    new SignedRequest(signature, session.key()).attachTo(http);
                    judge(signature, session, arrived);
                    checkNotSuspended(session.caller(), request);
                    CurrentRequest.admit(http, session.caller());
                })
                .replaceWithVoid();
    }

    /** For when the body has arrived. Its sender sets the pace, and could otherwise outlast the session's revocation. */
    Uni<Void> confirm(RoutingContext http) {
        return Steps.ifPresent(
                CurrentRequest.caller(http).filter(caller -> isOverdue(http.get(ARRIVED), clock.instant())),
                caller -> known(sessions.find(caller.session()))
                        .invoke(SignatureGate::checkLive)
                        .invoke(session -> checkNotSuspended(session.caller(), http.request())));
    }

    static boolean isOverdue(Instant lookedUp, Instant now) {
        return Duration.between(lookedUp, now).abs().compareTo(TRUSTED_FOR) > 0;
    }

    /** The list of revisions takes the account's from the look-up, and one that was kept would hide a change. */
    private Uni<Optional<SessionKey>> lookUp(SessionId id, HttpServerRequest request) {
        return sessions instanceof KeptSessions kept && request.path().startsWith(RevisionsApi.PATH)
                ? kept.findAnew(id)
                : sessions.find(id);
    }

    private static Uni<SessionKey> known(Uni<Optional<SessionKey>> lookUp) {
        return lookUp.map(found ->
                found.orElseThrow(() -> ErrorCode.UNKNOWN_SESSION.because("the session is not known; log in again")));
    }

    private static void judge(RequestSignature signature, SessionKey session, Instant now) {
        signature.verify(session.key());
        if (!signature.isFresh(now, MAX_AGE)) {
            throw ErrorCode.CLOCK_SKEW.because(
                    "the signature's created time must be within %d s of the server's time, which is %s"
                            .formatted(MAX_AGE.toSeconds(), Timestamps.format(now)));
        }
        checkLive(session);
    }

    private static void checkLive(SessionKey session) {
        if (!session.live()) {
            throw ErrorCode.SESSION_ENDED.because("the session has expired or was revoked; log in again");
        }
    }

    /** It is never called an ended session, on which a client would erase its data. Logging out is all that is left. */
    private static void checkNotSuspended(Caller caller, HttpServerRequest request) {
        if (caller.terms().suspended()
                && !(request.method().name().equals("DELETE")
                        && request.path().equals("/v1/sessions/" + caller.session()))) {
            throw AccountTerms.suspension();
        }
    }

    private static SessionId sessionId(RequestSignature signature) {
        try {
            return SessionId.fromString(signature.keyId());
        } catch (IllegalArgumentException e) {
            throw ErrorCode.INVALID_SIGNATURE.because("the signature's keyid must be a session's id");
        }
    }
}

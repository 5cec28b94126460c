package dev.hasp.padloc;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.error.ProblemException;
import dev.hasp.api.json.Timestamps;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.PadlocHold;
import dev.hasp.api.session.PadlocSessions;
import dev.hasp.api.session.SeenSignatures;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.padloc.call.NativeResponse;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.PadlocException;
import dev.hasp.padloc.wire.RequestAuthentication;
import dev.hasp.padloc.wire.RequestEnvelope;
import dev.hasp.service.context.Steps;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Decides whether a request is its session's own, recent, and new. */
@Singleton
class RequestAuthenticator {

    /** An app cannot correct its clock, so this is wider than the native limit. */
    static final Duration MAX_AGE = Duration.ofMinutes(5);

    private static final Logger LOG = Logger.getLogger(RequestAuthenticator.class);

    private final PadlocHold hold;
    private final PadlocSessions sessions;
    private final SeenSignatures seen;
    private final VertxContexts contexts;
    private final SecureRandom random;

    RequestAuthenticator(
            PadlocHold hold,
            PadlocSessions sessions,
            SeenSignatures seen,
            VertxContexts contexts,
            SecureRandom random) {
        this.hold = hold;
        this.sessions = sessions;
        this.seen = seen;
        this.contexts = contexts;
        this.random = random;
    }

    /**
     * Gives the session, or nothing for a public method that came unsigned. Finding a session fails during a hold, and so does
     * remembering a signature. So a signed request that passes has no need to ask about it.
     */
    Uni<Optional<SessionKey>> admit(RequestEnvelope request, PadlocMethod.Kind kind, Instant arrived) {
        RequestAuthentication auth = request.auth();
        if (auth == null) {
            return checkNotHeld().invoke(() -> checkPublic(kind)).replaceWith(Optional.empty());
        }
        return Uni.createFrom()
                .deferred(() -> authenticate(request, auth, kind, arrived))
                .map(Optional::of)
                .onFailure()
                .recoverWithUni(
                        refusal -> checkNotHeld().replaceWith(Uni.createFrom().failure(refusal)));
    }

    private Uni<Boolean> checkNotHeld() {
        return orOutage(hold.isHeld()).invoke(RequestAuthenticator::judgeHold);
    }

    /** After a restore, an app would drop the items that the older vault lacks, or erase all if its session is gone. */
    private static void judgeHold(boolean held) {
        if (held) {
            throw PadlocError.FAILED_CONNECTION.because(
                    "the server was restored from a backup, and its operator has not yet reopened it to Padloc apps");
        }
    }

    private static void checkPublic(PadlocMethod.Kind kind) {
        if (kind != PadlocMethod.Kind.PUBLIC) {
            throw PadlocError.INVALID_SESSION.because("this needs a session; log in");
        }
    }

    private Uni<SessionKey> authenticate(
            RequestEnvelope request, RequestAuthentication auth, PadlocMethod.Kind kind, Instant arrived) {
        return orOutage(sessions.findPadloc(sessionId(auth)))
                .map(found -> found.orElseThrow(RequestAuthenticator::noSession))
                .call(session -> contexts.sized(
                                request.params().length, () -> auth.covers(request.params(), session.key()))
                        .invoke(genuine -> judge(genuine, session)))
                .call(session -> {
                    boolean isFresh =
                            Duration.between(auth.time(), arrived).abs().compareTo(MAX_AGE) <= 0;
                    boolean isSpared =
                            isFresh && (kind == PadlocMethod.Kind.SYNC || isHarmlessAgain(request, session.caller()));
                    return (isSpared ? Uni.createFrom().item(true) : remember(request))
                            .invoke(first -> judgeUse(request, isFresh, arrived, first, kind));
                });
    }

    /**
     * Whether no method could do anything with the signature a second time. No write takes the private vault's id, the
     * session's own id ends the session, and a stored vault serves only {@code updateVault} and names the revision that it
     * replaces. An auth-service of the release before tells of a hold only when it remembers a signature.
     */
    private static boolean isHarmlessAgain(RequestEnvelope request, Caller caller) {
        return caller.revision() != null
                && (request.holdsStoredVault()
                        || request.namesOnly(caller.privateVault().uuid())
                        || request.namesOnly(caller.session().uuid()));
    }

    private static void judge(boolean genuine, SessionKey session) {
        if (!genuine) {
            throw PadlocError.INVALID_REQUEST.because("the request's signature is not valid");
        }
        if (!session.live()) {
            throw noSession();
        }
    }

    private static void judgeUse(
            RequestEnvelope request, boolean isFresh, Instant arrived, boolean first, PadlocMethod.Kind kind) {
        if (!isFresh) {
            throw PadlocError.MAX_REQUEST_AGE_EXCEEDED.because("this device's clock is more than " + MAX_AGE.toMinutes()
                    + " minutes from the server's, which says " + Timestamps.format(arrived));
        }
        boolean updatesVault = request.method().equals("updateVault");
        if (request.holdsStoredVault() && !updatesVault) {
            throw PadlocError.INVALID_REQUEST.because("a vault that has an id is a parameter of updateVault alone");
        }
        if (!first && kind == PadlocMethod.Kind.WRITE) {
            // A vault that is sent twice has lost to its twin, and the app knows what to do about a conflict.
            PadlocError code = updatesVault ? PadlocError.MERGE_CONFLICT : PadlocError.INVALID_REQUEST;
            throw code.because("the request's signature has been used before");
        }
    }

    /**
     * Reads are remembered too: the signature leaves out the method, so that of {@code getOrg} would serve for
     * {@code deleteOrg}. They may repeat, as an app sends two of them in one millisecond. So is a request
     * that is dated ahead, which would become valid later.
     */
    Uni<Boolean> remember(RequestEnvelope request) {
        RequestAuthentication auth = requireNonNull(request.auth());
        return orOutage(seen.record(auth.signature().sha256(), Ids.generate(random), auth.expires()));
    }

    /** For an admitted request whose method does not run at once. */
    Uni<Void> rememberIfLeftToMethod(RequestEnvelope request, PadlocMethod.Kind kind) {
        return Steps.when(
                kind == PadlocMethod.Kind.SYNC,
                () -> remember(request).onFailure().recoverWithNull());
    }

    /** The app erases unsent edits on invalid_session, so no failure of a look-up may come out as anything but an outage. */
    private static <T> Uni<T> orOutage(Uni<T> lookup) {
        return lookup.onFailure().transform(failure -> {
            // A service that refuses has logged what it needs to, and a hold is no fault.
            Logger.Level level = failure instanceof ProblemException ? Logger.Level.DEBUG : Logger.Level.WARN;
            LOG.logf(level, "A Padloc app's session cannot be checked: %s", failure.toString());
            return NativeResponse.outage();
        });
    }

    private static SessionId sessionId(RequestAuthentication auth) {
        try {
            return SessionId.fromString(auth.session());
        } catch (IllegalArgumentException e) {
            throw noSession();
        }
    }

    private static PadlocException noSession() {
        return PadlocError.INVALID_SESSION.because("the session has expired or was revoked; log in again");
    }
}

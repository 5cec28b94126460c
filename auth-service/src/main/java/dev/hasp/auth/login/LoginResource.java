package dev.hasp.auth.login;

import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.LoginApi;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.auth.verification.Verifications;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Serves {@link LoginApi}. */
@Singleton
public class LoginResource implements LoginApi {
    private final Verifications verifications;
    private final Handshakes handshakes;

    LoginResource(Verifications verifications, Handshakes handshakes) {
        this.verifications = verifications;
        this.handshakes = handshakes;
    }

    @Override
    public Uni<Verification> startVerification(VerificationRequest request) {
        return verifications.start(request);
    }

    @Override
    public Uni<Verification> answerVerification(CodeAnswer answer) {
        return verifications.answer(answer);
    }

    @Override
    public Uni<Handshake> startHandshake(HandshakeRequest request) {
        return handshakes.start(request);
    }

    @Override
    public Uni<NewSession> finishHandshake(PasswordProof proof) {
        return handshakes.finish(proof);
    }
}

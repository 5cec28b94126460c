package dev.hasp.testkit;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.BackupCodes;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorList;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.api.factor.TotpSecret;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.keystore.KeyStoreRead;
import dev.hasp.api.keystore.NewKeyStoreEntry;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import java.security.InvalidKeyException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.binary.Base32;

/** A user's factors, as bare calls. */
public record RawFactors(RawUser user) {

    /** An active authenticator app. Its activation has used the present step. */
    public record App(FactorId id, TotpSecret secret, Instant activated) {
        /** The server accepts this for at least 60 seconds, once. */
        public String nextCode() {
            return codeAt(activated.plusSeconds(30));
        }

        public String usedCode() {
            return codeAt(activated);
        }

        private String codeAt(Instant time) {
            try {
                return new TimeBasedOneTimePasswordGenerator()
                        .generateOneTimePasswordString(
                                new SecretKeySpec(new Base32().decode(secret.base32()), "HmacSHA1"), time, Locale.ROOT);
            } catch (InvalidKeyException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    public static RawFactors signUp() {
        return new RawFactors(RawUser.signUp());
    }

    public Answer write(String method, String path, Object body) {
        Call call = user.call(method, path).once();
        return (body == null ? call : call.json(body)).signedBy(user).send();
    }

    public Answer enrol(FactorType type, FactorPurpose... purposes) {
        return write("POST", "/v1/factors", new NewFactor(type, List.of(purposes), null, null, user.device()));
    }

    public Answer activate(Enrolment enrolment, Activation answer) {
        return write("PUT", "/v1/factors/" + enrolment.factor().id() + "/activation", answer);
    }

    public App addApp() {
        Enrolment started = enrol(FactorType.TOTP, FactorPurpose.LOGIN).as(Enrolment.class);
        App app = new App(
                started.factor().id(),
                started.secret(),
                ServerUnderTest.current().now());
        activate(started, Activation.of(new OneTimeCode(app.usedCode()))).hasStatus(200);
        return app;
    }

    /** A phone whose key is {@link RawLogin#PRIVATE_KEY}. */
    public FactorId addPhone(FactorPurpose purpose) {
        Enrolment started = enrol(FactorType.PUBLIC_KEY, purpose).as(Enrolment.class);
        return activate(started, Activation.of(RawLogin.PRIVATE_KEY.publicKey(), sign(started.challenge())))
                .as(Factor.class)
                .id();
    }

    public Answer answerByPhone(Verification asked) {
        return answer(new CodeAnswer(asked.token(), null, sign(asked.challenge().value()), null));
    }

    public Answer answer(CodeAnswer answer) {
        return user.login().post("/v1/verifications/answer", answer);
    }

    public KeyStoreEntry keep(FactorId factor, Secret data) {
        return write("POST", "/v1/key-store", new NewKeyStoreEntry(factor, data))
                .as(KeyStoreEntry.class);
    }

    public Answer read(KeyStoreEntry entry, Secret token) {
        return write("POST", "/v1/key-store/" + entry.id() + "/read", new KeyStoreRead(token));
    }

    public List<String> makeBackupCodes() {
        return write("POST", "/v1/factors/backup-codes", null).as(BackupCodes.class).codes().stream()
                .map(OneTimeCode::text)
                .toList();
    }

    public FactorList list() {
        return user.get("/v1/factors").as(FactorList.class);
    }

    public Answer ask(Purpose purpose, FactorChoice choice) {
        return user.login().ask(purpose, null, choice);
    }

    /** Starts a login for which nothing is mailed, and answers it. */
    public Answer tryCode(String code) {
        Verification asked =
                ask(Purpose.LOGIN, FactorChoice.of(FactorType.TOTP)).as(Verification.class);
        return user.login().answer(asked.token(), code);
    }

    private static Bytes sign(Bytes challenge) {
        return RawLogin.PRIVATE_KEY.sign(challenge, RawLogin.RANDOM);
    }
}

package dev.hasp.testkit;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.Signup;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.crypto.srp.SrpVerifier;
import java.net.URI;
import java.security.SecureRandom;
import java.util.function.Supplier;

/** The steps of signup and login as bare calls, with no SDK in between. */
public record RawLogin(URI server, EmailAddress email, Supplier<String> nextCode) {
    public static final Password PASSWORD = Password.of("a master password for raw tests");
    public static final SecureRandom RANDOM = new SecureRandom();
    public static final RsaPrivateKey PRIVATE_KEY = RsaPrivateKey.generate(RANDOM);

    public static RawLogin newAddress() {
        return of(ServerUnderTest.newAddress());
    }

    public static RawLogin of(String address) {
        ServerUnderTest server = ServerUnderTest.current();
        return new RawLogin(server.url(), new EmailAddress(address), () -> server.codeFor(address));
    }

    public static Device newDevice() {
        return new Device(DeviceId.generate(RANDOM), "a test");
    }

    public static PasswordChange under(Password password) {
        Pbkdf2Params login = Pbkdf2Params.generate(10, RANDOM);
        PasswordKey key = PasswordKey.derive(password, Pbkdf2Params.generate(10, RANDOM));
        return new PasswordChange(
                PasswordContainer.seal(key, PRIVATE_KEY.der().reveal(), RANDOM),
                new Credentials(login, SrpVerifier.of(password, login)));
    }

    /** The source that each address calls from, where the server trusts this machine as its proxy. */
    public String home() {
        byte[] hash = Bytes.utf8(email.canonical()).sha256().toArray();
        return "10.%d.%d.%d".formatted(hash[0] & 0xff, hash[1] & 0xff, hash[2] & 0xff);
    }

    public Answer post(String path, Object body) {
        return postFrom(home(), path, body);
    }

    public Answer postFrom(String source, String path, Object body) {
        return new Call(server, "POST", path)
                .header("X-Forwarded-For", source)
                .json(body)
                .send();
    }

    public Answer ask(Purpose purpose, DeviceId device) {
        return post("/v1/verifications", new VerificationRequest(email, purpose, device));
    }

    public Answer ask(Purpose purpose, DeviceId device, FactorChoice factor) {
        return post("/v1/verifications", new VerificationRequest(email, purpose, device, factor));
    }

    public Answer answer(Secret token, String code) {
        return post("/v1/verifications/answer", new CodeAnswer(token, new OneTimeCode(code)));
    }

    public Secret verifiedToken(Purpose purpose) {
        Secret token = ask(purpose, null).as(Verification.class).token();
        return answer(token, nextCode.get()).as(Verification.class).token();
    }

    public Answer createAccount(Secret token, Device device) {
        PasswordChange password = under(PASSWORD);
        return post(
                "/v1/accounts",
                new Signup(
                        email,
                        token,
                        "Ada",
                        PRIVATE_KEY.publicKey(),
                        password.secrets(),
                        password.credentials(),
                        device));
    }

    public Answer startHandshake(Secret token) {
        return post("/v1/handshakes", new HandshakeRequest(email, token));
    }

    public Handshake handshake(Device remembered) {
        return startHandshake(ask(Purpose.LOGIN, remembered.id())
                        .as(Verification.class)
                        .token())
                .as(Handshake.class);
    }

    public static SrpClient srp(Handshake handshake, Password password) {
        return SrpClient.answer(password, handshake.keyParams(), handshake.serverValue(), RANDOM);
    }

    public Answer prove(Handshake handshake, SrpClient srp, Device device, boolean remember) {
        return post(
                "/v1/handshakes/proof",
                new PasswordProof(handshake.id(), srp.publicValue(), srp.proof(), device, remember));
    }

    public RawUser signUp() {
        return ServerUnderTest.current().signUp(this);
    }

    /** Every step of it, with the mailed code and SRP. */
    public RawUser signUpByProtocol() {
        Device device = newDevice();
        return logIn(createAccount(verifiedToken(Purpose.SIGNUP), device).as(Account.class), device, PASSWORD);
    }

    public RawUser logIn(Account account, Device remembered, Password password) {
        return finish(account, remembered, handshake(remembered), password);
    }

    /** The device is remembered from then on. */
    public RawUser logIn(Account account, Device device, Secret verifiedToken) {
        return finish(account, device, startHandshake(verifiedToken).as(Handshake.class), PASSWORD);
    }

    private RawUser finish(Account account, Device device, Handshake handshake, Password password) {
        SrpClient srp = srp(handshake, password);
        NewSession opened = prove(handshake, srp, device, true).as(NewSession.class);
        return new RawUser(
                this,
                account,
                device,
                opened.session().id(),
                srp.finish(opened.serverProof()).orElseThrow());
    }
}

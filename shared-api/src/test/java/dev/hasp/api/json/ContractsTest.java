package dev.hasp.api.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.EmailChange;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.account.Signup;
import dev.hasp.api.error.Problem;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeId;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.session.SessionKey;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.Pbkdf2Params;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpVerifier;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContractsTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Instant NOW = Instant.parse("2024-05-01T09:30:00Z");
    private static final EmailAddress EMAIL = new EmailAddress("Ada@example.com");
    private static final Password PASSWORD = Password.of("correct horse");
    private static final Secret TOKEN = Secret.generate(RANDOM);
    private static final OneTimeCode CODE = new OneTimeCode("012345");
    private static final Device DEVICE = new Device(DeviceId.generate(RANDOM), "laptop");
    private static final VaultId VAULT = new VaultId(new UUID(1, 2));
    private static final Session SESSION = new Session(new SessionId(Ids.generate(RANDOM)), "laptop", NOW, NOW, NOW);

    static Stream<Record> records() {
        RsaPublicKey key = RsaPrivateKey.generate(RANDOM).publicKey();
        Pbkdf2Params params = Pbkdf2Params.generate(1, RANDOM);
        Credentials credentials = new Credentials(params, SrpVerifier.of(PASSWORD, params));
        PasswordContainer secrets = PasswordContainer.seal(
                PasswordKey.derive(PASSWORD, Pbkdf2Params.generate(1, RANDOM)), new byte[9], RANDOM);
        AccountId account = new AccountId(Ids.generate(RANDOM));
        HandshakeId handshake = new HandshakeId(Ids.generate(RANDOM));
        Bytes some = Bytes.random(32, RANDOM);
        return Stream.of(
                new Signup(EMAIL, TOKEN, "Ada \ud83d\udd11", key, secrets, credentials, DEVICE),
                new Account(account, EMAIL, "", key, secrets, VAULT, AccountSettings.DEFAULT, NOW, NOW, Revision.NONE),
                new AccountUpdate("Ada", secrets),
                new AccountUpdate("Ada", secrets, AccountSettings.DEFAULT, NOW),
                new PendingPassword(credentials, NOW),
                new EmailChange(EMAIL, TOKEN),
                new PasswordChange(secrets, credentials),
                new VerificationRequest(EMAIL, Purpose.LOGIN, DEVICE.id()),
                new VerificationRequest(EMAIL, Purpose.SIGNUP, null),
                new Verification(TOKEN, true, NOW),
                new CodeAnswer(TOKEN, CODE),
                new HandshakeRequest(EMAIL, TOKEN),
                new Handshake(handshake, account, params, some, NOW),
                new PasswordProof(handshake, some, some, DEVICE, true),
                new NewSession(SESSION, some),
                new SessionKey(
                        new Caller(SESSION.id(), account, EMAIL, "Ada", some, VAULT, 1), new HmacKey(TOKEN), true),
                new VaultHead(VAULT, Revision.NONE, NOW),
                new Problem("urn:hasp:problem:not_found", "Title", 404, "Detail", "not_found"));
    }

    @ParameterizedTest
    @MethodSource("records")
    void aRecordSurvivesARoundTripAndPrintsNoSecret(Record value) {
        assertThat(Json.read(Json.write(value), value.getClass())).isEqualTo(value);
        assertThat(value.toString())
                .doesNotContain(TOKEN.revealBase64(), DEVICE.id().text(), CODE.text());
    }

    @Test
    void aPageKeepsTheTypeOfItsItems() {
        Page<Session> page = new Page<>(List.of(SESSION), "cursor");

        assertThat(Json.read(Json.write(page), new TypeReference<Page<Session>>() {}))
                .isEqualTo(page);
    }

    @Test
    void eventsKeepTheFormInWhichTheyAreStored() {
        assertStoredAs(
                new Event.VaultPurged(VAULT), "{'type':'vault.purged','vault':'00000000-0000-0001-0000-000000000002'}");
        assertStoredAs(
                new Mail.Code(EMAIL, Purpose.LOGIN, CODE, NOW),
                "{'type':'mail.code','to':'Ada@example.com','purpose':'login','code':'012345','expires':'2024-05-01T09:30:00.000Z'}");
        assertStoredAs(
                new Mail.PasswordChanged(EMAIL, NOW),
                "{'type':'mail.password-changed','to':'Ada@example.com','at':'2024-05-01T09:30:00.000Z'}");
        assertStoredAs(
                new Mail.AccountDeleted(EMAIL, NOW),
                "{'type':'mail.account-deleted','to':'Ada@example.com','purgeAt':'2024-05-01T09:30:00.000Z'}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{\"type\":\"hunter2\"}", "{\"type\":\"java.net.URL\"}"})
    void anEventMustHaveAKnownType(String json) {
        assertThatThrownBy(() -> Json.read(json, Event.class))
                .isInstanceOf(BadJsonException.class)
                .hasMessage("the document has no known type");
    }

    private static void assertStoredAs(Event event, String singleQuoted) {
        String json = singleQuoted.replace('\'', '"');

        assertThat(Json.writeText(event)).isEqualTo(json);
        assertThat(Json.read(json, Event.class)).isEqualTo(event);
    }
}

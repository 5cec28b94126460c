package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.SERVER;
import static dev.hasp.systemtests.sdk.Person.assertFails;
import static dev.hasp.systemtests.sdk.Person.draft;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.recovery.Reset;
import dev.hasp.api.recovery.ResetPassword;
import dev.hasp.api.recovery.ResetRequest;
import dev.hasp.client.PendingLogin;
import dev.hasp.client.PendingRecovery;
import dev.hasp.client.TotpEnrolment;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.keys.KeyPolicy;
import dev.hasp.client.keys.NewPassword;
import dev.hasp.client.totp.Totp;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.recovery.RecoveryKey;
import dev.hasp.crypto.recovery.ResetClaim;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecoveryKeyTest {
    private static final Password NEW = Password.of("quilt ferry oboe lantern mosaic");
    private static final Password OTHER = Password.of("tundra pickle violin harbor");
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Person ada = Person.withNewAddress();
    private final UnlockedAccount laptop = ada.signUp();

    @Test
    void itOutlivesAPasswordChangeAndKeepsEveryVaultAndMembership() {
        Team team = Team.create();
        team.admit(laptop);
        team.grant(laptop, true);
        laptop.privateVault().add(draft("diary", "1"));
        RecoveryKey key = laptop.recoveryKey().create();
        laptop.changePassword(OTHER);
        String device = laptop.saveDevice();

        UnlockedAccount back = recovery().finish(RecoveryKey.parse(key.reveal()), NEW);

        assertThat(back.privateVault().named("diary")).hasSize(1);
        team.vaultOf(back).add(draft("second", "2"));
        assertThat(team.namesSeenBy(team.owner())).containsExactly("first", "second");
        assertFails(ErrorCode.SESSION_ENDED, laptop::refresh);
        PendingLogin forgotten = Person.client().startLogin(ada.email(), device, OTHER);
        assertThat(forgotten.needsCode()).isTrue();
        assertFails(
                ErrorCode.WRONG_PASSWORD, () -> forgotten.enterCode(ada.code()).finish(OTHER));
        assertThat(back.recoveryKey().created()).isPresent();
        SERVER.awaitMail(ada.email(), "A recovery key was made");
        SERVER.awaitMail(ada.email(), "recovery key was used");
    }

    @Test
    void aReplacedOrRemovedKeyOpensNothing() {
        RecoveryKey first = laptop.recoveryKey().create();
        RecoveryKey second = laptop.recoveryKey().create();
        PendingRecovery pending = recovery();
        assertFails(ErrorCode.WRONG_RECOVERY_KEY, () -> pending.finish(first, NEW));

        laptop.recoveryKey().remove();
        assertFails(ErrorCode.NOT_FOUND, () -> pending.finish(second, NEW));
        assertFails(ErrorCode.NOT_FOUND, () -> recovery().finish(second, NEW));
        assertThat(laptop.recoveryKey().created()).isEmpty();
        SERVER.awaitMail(ada.email(), "recovery key was removed");
    }

    @Test
    void itStandsInForThePasswordAndNotForTheSecondFactor() {
        RecoveryKey key = laptop.recoveryKey().create();
        TotpEnrolment app = laptop.factors().enrolTotp();
        laptop.factors().activate(app.id(), Totp.code(app.uri(), Instant.now()).digits());
        String backup = laptop.factors().makeBackupCodes().get(0);
        PendingRecovery pending = recovery();

        start(ada.email(), tokenOf(pending)).isRefused(ErrorCode.FACTOR_REQUIRED, "second factor");
        assertThat(pending.enterFactorCode(backup)
                        .finish(key, NEW)
                        .factors()
                        .list()
                        .items())
                .hasSize(1);
    }

    @Test
    void aRecoveryThatOverlooksTheKeyChangesNothingAndItsCodeStaysGood() {
        laptop.privateVault().add(draft("diary", "1"));
        RecoveryKey key = laptop.recoveryKey().create();
        PendingRecovery pending = recovery();

        assertFails(ErrorCode.RECOVERY_KEY_EXISTS, () -> pending.finish(OTHER));

        laptop.refresh();
        assertThat(pending.finish(key, NEW).privateVault().named("diary")).hasSize(1);
    }

    @Test
    void aKeyFromBeforeARecoveryUndoesIt() {
        laptop.privateVault().add(draft("diary", "1"));
        RecoveryKey key = laptop.recoveryKey().create();
        assertThat(recovery().finishDiscardingVault(OTHER).recoveryKey().created())
                .isEmpty();
        assertFails(ErrorCode.NOT_FOUND, () -> recovery().finish(key, NEW));

        UnlockedAccount back =
                Person.client().startUndo(ada.email()).enterCode(ada.code()).finish(key, NEW);

        assertThat(back.privateVault().named("diary")).hasSize(1);
        assertThat(back.recoveryKey().created()).isPresent();
    }

    @Test
    void withoutTheMailedCodeEveryAddressGetsTheSameAnswer() {
        laptop.recoveryKey().create();

        assertThat(Stream.of(ada.email(), SERVER.newAddress())
                        .map(email -> start(email, tokenOf(Person.client().startRecovery(email)))
                                .isRefused(ErrorCode.VERIFICATION_ENDED, "not verified")
                                .text())
                        .distinct())
                .hasSize(1);
        assertThat(Stream.of(ada.email(), SERVER.newAddress())
                        .map(email -> recover(email, tokenOf(Person.client().startRecovery(email)))
                                .isRefused(ErrorCode.VERIFICATION_ENDED, "not verified")
                                .text())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void theMailboxAloneSetsNoPasswordAndASignedResetIsHonouredOnce() {
        RecoveryKey key = laptop.recoveryKey().create();
        Reset reset = start(ada.email(), tokenOf(recovery())).as(Reset.class);
        Reset rival = start(ada.email(), tokenOf(recovery())).as(Reset.class);

        finish(reset, RecoveryKey.generate(RANDOM)).isRefused(ErrorCode.WRONG_RECOVERY_KEY, "signature");
        laptop.refresh();

        finish(reset, key).hasStatus(200);
        finish(reset, key).isRefused(ErrorCode.VERIFICATION_ENDED, "used up");
        finish(rival, key).isRefused(ErrorCode.VERIFICATION_ENDED, "used up");
    }

    private PendingRecovery recovery() {
        return Person.client().startRecovery(ada.email()).enterCode(ada.code());
    }

    private static Secret tokenOf(PendingRecovery pending) {
        return Secret.fromBase64(Json.read(pending.save(), JsonNode.class)
                .at("/verification/token")
                .asText());
    }

    private static Answer start(String email, Secret token) {
        return new Call(SERVER.url(), "POST", "/v1/resets")
                .json(new ResetRequest(new EmailAddress(email), token, null, false))
                .send();
    }

    private static Answer recover(String email, Secret token) {
        PasswordChange chosen = RawLogin.under(NEW);
        return new Call(SERVER.url(), "POST", "/v1/recoveries")
                .json(new Recovery(
                        new EmailAddress(email),
                        token,
                        RawLogin.PRIVATE_KEY.publicKey(),
                        chosen.secrets(),
                        chosen.credentials(),
                        RawLogin.newDevice()))
                .send();
    }

    private static Answer finish(Reset reset, RecoveryKey key) {
        NewPassword chosen = NewPassword.derive(NEW, new KeyPolicy(1000, true), RANDOM);
        PasswordContainer secrets = PasswordContainer.seal(chosen.masterKey(), new byte[1], RANDOM);
        Bytes signature =
                new ResetClaim(reset.id().toString(), chosen.credentials().verifier(), secrets).sign(key);
        var device = new Device(DeviceId.generate(RANDOM), "a test");
        return new Call(SERVER.url(), "POST", "/v1/resets/password")
                .json(new ResetPassword(reset.id(), secrets, chosen.credentials(), device, signature))
                .send();
    }
}

package dev.hasp.auth.app.login;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LoginTest extends ServiceTest {
    private static final Password WRONG = Password.of("not the password");

    private RawUser user;
    private RawLogin login;

    @BeforeEach
    void signUp() {
        user = RawUser.signUp();
        login = user.login();
    }

    @Test
    void aNewDeviceNeedsACodeAndIsRememberedOnlyIfItAsks() {
        Device laptop = RawLogin.newDevice();
        for (boolean remember : List.of(false, true)) {
            Handshake handshake =
                    login.startHandshake(login.verifiedToken(Purpose.LOGIN)).as(Handshake.class);
            login.prove(handshake, RawLogin.srp(handshake, RawLogin.PASSWORD), laptop, remember)
                    .hasStatus(200);

            Verification next = login.ask(Purpose.LOGIN, laptop.id()).as(Verification.class);
            assertThat(next.verified()).isEqualTo(remember);
            if (!remember) {
                login.nextCode().get();
            }
        }
    }

    @Test
    void theDeviceUsedLongestAgoMakesRoomAndItsLoginUnderWayGoesOn() {
        clock.run();
        Device idle = rememberAnother();
        rows.execute("""
                insert into auth.devices (id, account_id, id_hash, description, created_at)
                select gen_random_uuid(), ?, 'device ' || number, 'another', ? from generate_series(3, 100) number
                """, user.account().id().uuid(), clock.instant().plus(MOMENT));
        Handshake underWay = login.handshake(idle);
        user.secondSession();

        Device newest = rememberAnother();

        assertThat(Stream.of(user.device(), newest, idle)
                        .map(device -> login.ask(Purpose.LOGIN, device.id())
                                .as(Verification.class)
                                .verified()))
                .containsExactly(true, true, false);
        login.prove(underWay, RawLogin.srp(underWay, RawLogin.PASSWORD), idle, false)
                .hasStatus(200);
    }

    @Test
    void aDeviceIsRememberedForOneAccountOnly() {
        RawUser other = RawUser.signUp();

        assertThat(other.login()
                        .ask(Purpose.LOGIN, user.device().id())
                        .as(Verification.class)
                        .verified())
                .isFalse();
    }

    @Test
    void aStrangerGetsTheSameAnswersWhetherOrNotTheAddressHasAnAccount() {
        List<List<String>> seen = Stream.of(login, RawLogin.newAddress())
                .map(address -> {
                    Answer asked = address.ask(Purpose.LOGIN, DeviceId.generate(RawLogin.RANDOM));
                    Secret token = asked.as(Verification.class).token();
                    return List.of(
                            "" + asked.text().length(),
                            address.startHandshake(token).text(),
                            address.answer(token, "wrong").text());
                })
                .toList();

        assertThat(seen.get(0)).isEqualTo(seen.get(1)).noneMatch(text -> text.contains("salt"));
    }

    @Test
    void theOwnerOfAnAddressLearnsThatItHasNoAccount() {
        RawLogin nobody = RawLogin.newAddress();

        nobody.startHandshake(nobody.verifiedToken(Purpose.LOGIN)).isRefused(ErrorCode.ACCOUNT_NOT_FOUND, "sign up");
    }

    @Test
    void aLoginTokenIsSpentOnce() {
        Secret token = login.verifiedToken(Purpose.LOGIN);
        login.startHandshake(token).hasStatus(200);

        login.startHandshake(token).isRefused(ErrorCode.VERIFICATION_ENDED, "used up");
    }

    @Test
    void aLoginTokenGivesOneHandshakeEvenInParallel() {
        Secret token = login.verifiedToken(Purpose.LOGIN);

        assertThat(AtOnce.run(8, i -> login.startHandshake(token).text()))
                .filteredOn(text -> text.contains(ErrorCode.VERIFICATION_ENDED.code()))
                .hasSize(7);
        assertThat(rows.count(
                        "auth.handshakes where account_id = ?",
                        user.account().id().uuid()))
                .isOne();
    }

    @Test
    void aHandshakeSurvivesFourWrongPasswords() {
        Handshake handshake = login.handshake(user.device());
        for (int left = 4; left > 0; left--) {
            prove(handshake, WRONG).isRefused(ErrorCode.WRONG_PASSWORD, "tries left: " + left);
        }

        prove(handshake, RawLogin.PASSWORD).hasStatus(200);
    }

    @Test
    void fiveWrongPasswordsEndAHandshakeEvenInParallel() {
        Handshake handshake = login.handshake(user.device());

        assertThat(AtOnce.run(12, i -> prove(handshake, WRONG).text()))
                .filteredOn(text -> text.contains("the password is wrong"))
                .hasSize(5);
        prove(handshake, RawLogin.PASSWORD).isRefused(ErrorCode.HANDSHAKE_ENDED, "used up");
    }

    @Test
    void aReplayedProofOpensNoSecondSession() {
        Handshake handshake = login.handshake(user.device());
        SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);

        assertThat(AtOnce.run(
                        3,
                        i -> login.prove(handshake, srp, user.device(), false).status()))
                .containsExactlyInAnyOrder(200, 403, 403);
    }

    @Test
    void aValueOfZeroModNIsRefusedAndCostsNoTry() {
        Handshake handshake = login.handshake(user.device());
        SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);
        String honest =
                Json.writeText(new PasswordProof(handshake.id(), srp.publicValue(), srp.proof(), user.device(), false));
        BigInteger n = org.bouncycastle.crypto.agreement.srp.SRP6StandardGroups.rfc5054_4096.getN();

        for (BigInteger a : List.of(BigInteger.ZERO, n, n.shiftLeft(1))) {
            login.post(
                            "/v1/handshakes/proof",
                            honest.replace(
                                    srp.publicValue().toBase64(),
                                    Bytes.of(a.toByteArray()).toBase64()))
                    .isRefused(ErrorCode.INVALID_REQUEST, "0 mod N");
        }
        prove(handshake, WRONG).isRefused(ErrorCode.WRONG_PASSWORD, "tries left: 4");
    }

    private Answer prove(Handshake handshake, Password password) {
        return login.prove(handshake, RawLogin.srp(handshake, password), user.device(), false);
    }

    private Device rememberAnother() {
        Device device = RawLogin.newDevice();
        Handshake handshake = login.handshake(user.device());
        login.prove(handshake, RawLogin.srp(handshake, RawLogin.PASSWORD), device, true)
                .hasStatus(200);
        return device;
    }
}

package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.systemtests.fixture.Shape;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** In the cluster, the guesses go to both auth replicas in turn. Its floods would slow the other tests. */
@Isolated
class GuessingTest {

    private static final int GUESSES = 1_000;

    /** Enough that no source's share runs out before the account's whole allowance. */
    private static final int SOURCES = 40;

    private static final AtomicInteger NETWORKS = new AtomicInteger();

    private final RawFactors ada = RawFactors.signUp();
    private final RawUser owner = ada.user();
    private final RawLogin login = owner.login();
    private final int network = NETWORKS.incrementAndGet();
    private final List<URI> replicas = Shape.isCluster()
            ? List.of(TestServer.cluster().url("auth-1"), TestServer.cluster().url("auth-2"))
            : List.of(login.server());

    @Test
    void aThousandWrongPasswordsInParallelGetSixtyTriesAndTheOwnerStillLogsIn() {
        List<Handshake> handshakes = handshakes(GUESSES / 5);

        List<Answer> answers = AtOnce.run(GUESSES, i -> guess(i, handshakes.get(i / 5), RawLogin.newDevice()));

        assertJudged(answers, "the password is wrong", 60);
        Handshake late = login.handshake(owner.device());
        login.prove(late, RawLogin.srp(late, RawLogin.PASSWORD), RawLogin.newDevice(), false)
                .isRefused(ErrorCode.RATE_LIMITED, "remembered device");
        owner.secondSession().get("/v1/account").hasStatus(200);
    }

    @Test
    void aThousandWrongAppCodesInParallelGetSixtyTriesAndTheOwnerStillLogsIn() {
        ada.addApp();
        var request = new VerificationRequest(login.email(), Purpose.LOGIN, null, FactorChoice.of(FactorType.TOTP));
        List<Secret> tokens = tokens(AtOnce.run(GUESSES / 3 + 1, i -> post(i, "/v1/verifications", request)));

        List<Answer> answers = AtOnce.run(GUESSES, i -> answer(i, tokens.get(i / 3)));

        assertJudged(answers, "the code is wrong", 60);
        owner.secondSession().get("/v1/account").hasStatus(200);
    }

    @Test
    void aThousandWrongMailedCodesInParallelGetThreeTriesAtSixtyCodesAndTheOwnerStillGetsOne() {
        List<Secret> tokens = useUpCodes(Purpose.RECOVER);

        List<Answer> answers = AtOnce.run(GUESSES, i -> answer(i, tokens.get(i % tokens.size())));

        assertJudged(answers, "the code is wrong", 180);
        login.ask(Purpose.RECOVER, null).isRefused(ErrorCode.RATE_LIMITED, "for this address");
        login.ask(Purpose.RECOVER, owner.device().id()).hasStatus(200);
        owner.secondSession().get("/v1/account").hasStatus(200);
    }

    @Test
    void aStolenDevicesWrongPasswordsAreBoundedAndLeaveTheOwnersOtherDevicesAlone() {
        Device stolen = RawLogin.newDevice();
        Handshake first = login.handshake(owner.device());
        login.prove(first, RawLogin.srp(first, RawLogin.PASSWORD), stolen, true).hasStatus(200);
        List<Handshake> handshakes = handshakes(8);

        assertJudged(AtOnce.run(40, i -> guess(i, handshakes.get(i / 5), stolen)), "the password is wrong", 30);
        owner.secondSession().get("/v1/account").hasStatus(200);
    }

    @Test
    void oneSourceGetsOnlyItsShareOfAnAccountsPasswordTries() {
        List<Handshake> handshakes = handshakes(6);

        assertJudged(
                AtOnce.run(30, i -> guess(i * SOURCES, handshakes.get(i / 5), RawLogin.newDevice())),
                "the password is wrong",
                20);
        Handshake elsewhere = login.handshake(owner.device());
        login.prove(elsewhere, RawLogin.srp(elsewhere, RawLogin.PASSWORD), RawLogin.newDevice(), false)
                .hasStatus(200);
    }

    /** This one goes through the gateway, which must pass the source on. */
    @Test
    void anIpv6NetworkIsOneSourceAndItsFailuresLeaveANewDeviceElsewhereAlone() {
        var request = new VerificationRequest(login.email(), Purpose.LOGIN, null);

        assertThat(AtOnce.run(
                        25,
                        i -> login.postFrom(
                                "192.0.2." + i + ", 2001:db8:0:12%02x::%x".formatted(i, i),
                                "/v1/verifications",
                                request)))
                .filteredOn(answer -> answer.status() == 200)
                .hasSize(20);
        login.postFrom("2001:db8:0:1300::1", "/v1/verifications", request).hasStatus(200);
    }

    @Test
    void rightPasswordsInParallelCostNothing() {
        List<Handshake> handshakes = handshakes(70);
        List<PasswordProof> proofs = handshakes.stream()
                .map(handshake -> {
                    SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);
                    return new PasswordProof(
                            handshake.id(), srp.publicValue(), srp.proof(), RawLogin.newDevice(), false);
                })
                .toList();

        AtOnce.run(
                proofs.size(),
                i -> post(i * SOURCES, "/v1/handshakes/proof", proofs.get(i)).hasStatus(200));
    }

    @Test
    void aStrangerWhoUsesUpTheCodesCannotDelayAnUndoingFromADeviceThatTheAccountKnew() {
        new RawMember(owner, RawLogin.PASSWORD, RawLogin.PRIVATE_KEY, HmacKey.generate(RawLogin.RANDOM)).recover();
        useUpCodes(Purpose.UNDO_RECOVERY);
        DeviceId forgotten = owner.device().id();

        login.ask(Purpose.UNDO_RECOVERY, null).isRefused(ErrorCode.RATE_LIMITED, "too many codes");
        login.ask(Purpose.LOGIN, forgotten).isRefused(ErrorCode.RATE_LIMITED, "too many codes");
        assertThat(login.ask(Purpose.UNDO_RECOVERY, forgotten)
                        .as(Verification.class)
                        .verified())
                .isFalse();
    }

    private List<Secret> useUpCodes(Purpose purpose) {
        var request = new VerificationRequest(login.email(), purpose, null);
        List<Secret> tokens = tokens(AtOnce.run(80, i -> post(i, "/v1/verifications", request)));
        assertThat(tokens).hasSize(60);
        return tokens;
    }

    /** As someone gets them who has the account's second factor. */
    private List<Handshake> handshakes(int count) {
        var request = new VerificationRequest(
                login.email(), Purpose.LOGIN, owner.device().id());
        return AtOnce.run(count, i -> {
            Secret token =
                    post(i, "/v1/verifications", request).as(Verification.class).token();
            return post(i + 1, "/v1/handshakes", new HandshakeRequest(login.email(), token))
                    .as(Handshake.class);
        });
    }

    private Answer guess(int turn, Handshake handshake, Device device) {
        Bytes noise = Bytes.random(32, RawLogin.RANDOM);
        return post(turn, "/v1/handshakes/proof", new PasswordProof(handshake.id(), noise, noise, device, false));
    }

    /** Five digits are never right. */
    private Answer answer(int turn, Secret token) {
        return post(turn, "/v1/verifications/answer", new CodeAnswer(token, new OneTimeCode("12345")));
    }

    /** What the server sheds is sent again, so that every guess meets the limits. */
    private Answer post(int turn, String path, Object body) {
        URI replica = replicas.get((turn + turn / SOURCES) % replicas.size());
        RawLogin there = new RawLogin(replica, login.email(), login.nextCode());
        String source = "198.18." + network + "." + turn % SOURCES;
        while (true) {
            Answer answer = there.postFrom(source, path, body);
            if (!answer.text().contains("too many logins are under way")
                    && !answer.text().contains("other transfers")) {
                return answer;
            }
            LockSupport.parkNanos(Duration.ofSeconds(Long.parseLong(answer.header("Retry-After")))
                    .toNanos());
        }
    }

    private static List<Secret> tokens(List<Answer> answers) {
        return answers.stream()
                .filter(answer -> answer.status() != 429)
                .map(answer -> answer.as(Verification.class).token())
                .toList();
    }

    private static void assertJudged(List<Answer> answers, String verdict, int tries) {
        assertThat(answers)
                .allSatisfy(
                        answer -> assertThat(answer.status()).as(answer.text()).isIn(403, 429));
        assertThat(answers.stream()
                        .filter(answer -> answer.text().contains(verdict))
                        .count())
                .isEqualTo(tries);
    }
}

package dev.hasp.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.login.CodeAnswer;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Guesses at one account, from many sources. Each turn takes the next source, and the replicas in turn. */
public final class Guesser {
    /** Enough that no source's share runs out before the account's whole allowance. */
    public static final int SOURCES = 40;

    private static final AtomicInteger NETWORKS = new AtomicInteger();

    private final int network = NETWORKS.incrementAndGet();
    private final RawUser owner;
    private final RawLogin login;
    private final List<URI> replicas;

    public Guesser(RawUser owner, List<URI> replicas) {
        this.owner = owner;
        this.login = owner.login();
        this.replicas = replicas;
    }

    public List<Secret> useUpCodes(Purpose purpose) {
        var request = new VerificationRequest(login.email(), purpose, null);
        List<Secret> tokens = tokens(AtOnce.run(80, i -> post(i, "/v1/verifications", request)));
        assertThat(tokens).hasSize(60);
        return tokens;
    }

    /** As someone gets them who has the account's second factor. */
    public List<Handshake> handshakes(int count) {
        var request = new VerificationRequest(
                login.email(), Purpose.LOGIN, owner.device().id());
        return AtOnce.run(count, i -> {
            Secret token =
                    post(i, "/v1/verifications", request).as(Verification.class).token();
            return post(i + 1, "/v1/handshakes", new HandshakeRequest(login.email(), token))
                    .as(Handshake.class);
        });
    }

    public Answer guess(int turn, Handshake handshake, Device device) {
        Bytes noise = Bytes.random(32, RawLogin.RANDOM);
        return post(turn, "/v1/handshakes/proof", new PasswordProof(handshake.id(), noise, noise, device, false));
    }

    /** Five digits are never right. */
    public Answer answer(int turn, Secret token) {
        return post(turn, "/v1/verifications/answer", new CodeAnswer(token, new OneTimeCode("12345")));
    }

    /** What the server sheds is sent again, so that every guess meets the limits. */
    public Answer post(int turn, String path, Object body) {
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

    public static List<Secret> tokens(List<Answer> answers) {
        return answers.stream()
                .filter(answer -> answer.status() != 429)
                .map(answer -> answer.as(Verification.class).token())
                .toList();
    }

    public static void assertJudged(List<Answer> answers, String verdict, int tries) {
        assertThat(answers)
                .allSatisfy(
                        answer -> assertThat(answer.status()).as(answer.text()).isIn(403, 429));
        assertThat(answers.stream()
                        .filter(answer -> answer.text().contains(verdict))
                        .count())
                .isEqualTo(tries);
    }
}

package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.crypto.Bytes;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawLogin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoUnderAttackTest {

    private final RawLogin thief = RawLogin.newAddress();
    private final String email = thief.email().text();

    @TempDir
    Path temp;

    /** The thief reads the owner's mail, and calls from the owner's own address. */
    @Test
    void aThiefWhoUsesUpCodesAndPasswordTriesCannotKeepTheOwnersDeviceFromUndoing() {
        Home ada = Home.in(temp.resolve("ada")).enter("signup", email);
        ada.piping("private", "item", "add", "diary").exits(0);
        Home.in(temp.resolve("thief")).with("HASP_PASSWORD", "the thief's own").enter("recover", email);
        useUpPasswordTries();
        var ask = new VerificationRequest(thief.email(), Purpose.UNDO_RECOVERY, null);
        AtOnce.run(
                20, i -> thief.postFrom(Loopback.HOST, "/v1/verifications", ask).hasStatus(200));
        IntStream.range(0, 20).forEach(i -> thief.nextCode().get());

        Home.in(temp.resolve("new")).hasp("recover", email, "--undo").exits(1).says("many codes");
        ada.hasp("recover", email, "--undo").exits(3);
        ada.with("HASP_CODE", thief.nextCode().get())
                .hasp("recover", email, "--undo")
                .exits(0);

        assertThat(ada.hasp("item", "get", "diary", "--field", "password").out())
                .isEqualTo("private\n");
    }

    private void useUpPasswordTries() {
        List<Integer> statuses = new ArrayList<>();
        for (int round = 0; round < 5; round++) {
            var undo = new HandshakeRequest(thief.email(), thief.verifiedToken(Purpose.UNDO_RECOVERY));
            Handshake handshake = thief.post("/v1/recoveries/undo", undo)
                    .as(UndoHandshakes.class)
                    .handshakes()
                    .get(0);
            Bytes noise = Bytes.random(32, RawLogin.RANDOM);
            var guess = new PasswordProof(handshake.id(), noise, noise, RawLogin.newDevice(), false);
            statuses.addAll(AtOnce.run(
                    5,
                    i -> thief.postFrom(Loopback.HOST, "/v1/handshakes/proof", guess)
                            .status()));
        }
        assertThat(statuses).endsWith(429);
    }
}

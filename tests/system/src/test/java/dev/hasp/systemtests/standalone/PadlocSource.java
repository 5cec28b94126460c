package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.json.Timestamps;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.login.PasswordProof;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.srp.SrpClient;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.time.Instant;

/** Makes a source known to the adapter, as a signed-in app does. */
final class PadlocSource {
    private PadlocSource() {}

    static void signRequestFrom(String source, RawUser user) {
        RawLogin login = user.login();
        Handshake handshake = login.handshake(user.device());
        SrpClient srp = RawLogin.srp(handshake, RawLogin.PASSWORD);
        var proof = new PasswordProof(handshake.id(), srp.publicValue(), srp.proof(), user.device(), false, true);
        NewSession opened = login.post("/v1/handshakes/proof", proof).as(NewSession.class);
        String time = Timestamps.format(Instant.now());
        Bytes signature = srp.finish(opened.serverProof())
                .orElseThrow()
                .sign(Bytes.utf8(opened.session().id() + "_" + time + "_[]"));
        String request = """
                {"method":"getAccount","params":[],"version":"4.0.0","auth":{"session":"%s","time":"%s","signature":"%s"}}
                """.formatted(opened.session().id(), time, signature.toBase64());

        assertThat(login.postFrom(source, "/", request).text())
                .contains(login.email().text());
    }
}

package dev.hasp.systemtests.padloc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Bytes;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawLogin;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The adapter's inner calls count for the app's own source, and in the same buckets as native calls. */
class PadlocGuessingTest {

    @Test
    void anAppsSourceHasItsOwnShareWhichNativeCallsSpendToo() {
        RawLogin login = RawLogin.newAddress();
        ObjectNode request = new Wire()
                .request("startAuthRequest", Wire.now(), Wire.object("email", login.email(), "purpose", "signup"));
        login.postFrom(
                        "198.51.100.1",
                        "/v1/verifications",
                        new VerificationRequest(login.email(), Purpose.SIGNUP, null))
                .hasStatus(200);

        assertThat(AtOnce.run(
                        22, i -> login.postFrom("198.51.100.1", "/", request).text()))
                .filteredOn(text -> text.contains("rate_limited"))
                .hasSize(3);
        assertThat(login.postFrom("198.51.100.2", "/", request).text()).contains("\"requestStatus\":\"started\"");
    }

    @Test
    void aStrangersWrongPasswordsRunOutAndATrustedAppStillLogsIn() {
        App owner = App.signUp();
        RawLogin stranger = RawLogin.of(owner.email);
        List<String> answers = new ArrayList<>();
        for (int round = 0; round < 5; round++) {
            JsonNode handshake = owner.call("startCreateSession", Wire.object("email", owner.email));
            Bytes noise = Bytes.random(32, App.RANDOM);
            ObjectNode proof = Wire.object(
                    "A", noise, "M", noise, "srpId", handshake.get("srpId"), "accountId", handshake.get("accountId"));
            ObjectNode guess = new Wire().request("completeCreateSession", Wire.now(), proof);
            answers.addAll(AtOnce.run(5, i -> stranger.post("/", guess).text()));
        }

        assertThat(answers)
                .filteredOn(text -> text.contains("password is wrong"))
                .hasSize(20);
        assertThat(answers).filteredOn(text -> text.contains("rate_limited")).hasSize(5);
        owner.logIn(null, App.PASSWORD);
    }
}

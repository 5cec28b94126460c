package dev.hasp.systemtests.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.systemtests.fixture.NodePackages;
import dev.hasp.testkit.RawUser;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The npm package http-message-signatures, which Hasp does not use, signs calls and verifies their answers. */
class OutsideSignerTest {
    private static final Path NODE = Path.of(System.getProperty("hasp.root"), "tests/system/src/test/node");

    record Order(String method, String url, Map<String, String> headers, Bytes body, String keyId, HmacKey key) {}

    record Outcome(
            int status,
            Bytes body,
            boolean verified,
            boolean verifiedWithAnotherStatus,
            boolean verifiedForAnotherRequest) {}

    private final RawUser user = RawUser.signUp();

    @BeforeAll
    static void needsNode() {
        NodePackages.require(NODE);
    }

    @Test
    void aGetIsAcceptedAndItsAnswerVerifies() throws Exception {
        assertThat(call("GET", "/v1/sessions?cursor=" + Ids.FIRST, Map.of(), null)
                        .status())
                .isEqualTo(200);

        Outcome account = call("GET", "/v1/account", Map.of(), null);
        assertThat(Json.read(account.body().toArray(), Account.class)).isEqualTo(user.account());
    }

    @Test
    void aPutIsAcceptedAndBothItsAnswerAndARefusalVerify() throws Exception {
        Map<String, String> headers =
                Map.of("content-type", VaultFrame.MEDIA_TYPE, "if-match", Revision.NONE.entityTag());

        assertThat(call("PUT", user.vaultPath(), headers, Bytes.of(user.frame("from outside")))
                        .status())
                .isEqualTo(200);
        assertThat(call("PUT", user.vaultPath(), headers, Bytes.of(user.frame("stale")))
                        .status())
                .isEqualTo(412);
        assertThat(user.vaultText()).isEqualTo("from outside");
    }

    private Outcome call(String method, String path, Map<String, String> headers, Bytes body) throws Exception {
        Process node = new ProcessBuilder("node", "signed-call.js")
                .directory(NODE.toFile())
                .start();
        try (var input = node.getOutputStream()) {
            input.write(Json.write(new Order(
                    method,
                    user.login().server() + path,
                    headers,
                    body,
                    user.session().toString(),
                    user.sessionKey())));
        }
        byte[] output = node.getInputStream().readAllBytes();
        String errors = new String(node.getErrorStream().readAllBytes(), UTF_8);
        assertThat(node.waitFor()).as(errors).isZero();

        Outcome outcome = Json.read(output, Outcome.class);
        assertThat(outcome.verified()).isTrue();
        assertThat(outcome.verifiedWithAnotherStatus()).isFalse();
        assertThat(outcome.verifiedForAnotherRequest()).isFalse();
        return outcome;
    }
}

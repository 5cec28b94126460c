package dev.hasp.systemtests.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawUser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatewayTest {
    private final RawUser user = RawUser.signUp();

    /** A service answers the last of these with "needs a valid JWT", so a 404 shows that none was asked. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1/../internal/v1/find-session",
                "/v1/%2e%2e/internal/v1/find-session",
                "/v1/account/..%2f..%2finternal/v1/find-session",
                "/v1//../../internal/v1/find-session",
                "/internal/../v1/../internal/v1/find-session",
                "/internal/v1/find-session"
            })
    void noSpellingOfAPathReachesAnInternalRoute(String path) {
        Answer answer = user.call("POST", path)
                .body("application/octet-stream", "[]".getBytes(UTF_8))
                .send();

        assertThat(answer.status()).isIn(400, 404);
        assertThat(answer.text()).doesNotContain("JWT");
    }

    @Test
    void aQueryThatCouldBeSpelledOtherwisePassesAsItWasSigned() {
        user.get("/v1/sessions?z=%7e%2F+%20&a=&a=%C3%a4&&b").hasStatus(200).isSigned();
    }

    @Test
    void aLargeBodyPassesBothWaysAsItWasSigned() {
        byte[] frame = user.frame("0123456789".repeat(500_000));

        user.write(Revision.NONE, frame)
                .chunked()
                .signedBy(user)
                .send()
                .hasStatus(200)
                .isSigned();

        byte[] throughGateway =
                user.get(user.vaultPath()).hasStatus(200).isSigned().body();
        assertThat(throughGateway)
                .isEqualTo(Replicas.on("vault-1", user).get(user.vaultPath()).body());
        assertThat(VaultFrame.container(throughGateway)).isEqualTo(VaultFrame.container(frame));
    }
}

package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawLogin;
import org.junit.jupiter.api.Test;

/** In the cluster it is the gateway that must pass the source on. */
class ForwardedAddressTest {
    private final RawLogin login = RawLogin.newAddress();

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
}

package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.FactorChoice;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.VerificationRequest;
import io.quarkus.test.junit.QuarkusTest;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** This application trusts no proxy, and does not know its own address. */
@QuarkusTest
class DefaultSettingsTest extends InApplication {

    @Test
    void aForwardedAddressFromNoConfiguredProxyIsIgnored() throws Exception {
        var request = new VerificationRequest(newPerson().email, Purpose.SIGNUP, null);
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        List<Integer> statuses = new ArrayList<>();
        for (int i = 0; i < 21; i++) {
            HttpRequest claim = HttpRequest.newBuilder(server.resolve("/v1/verifications"))
                    .headers(
                            "Content-Type",
                            "application/json",
                            "X-Forwarded-For",
                            "192.0.2." + i,
                            "Hasp-Own-Call",
                            "guess")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(Json.write(request)))
                    .build();
            statuses.add(
                    http.send(claim, HttpResponse.BodyHandlers.discarding()).statusCode());
        }

        assertThat(statuses).endsWith(200, 429);
        controls.awaitEmptyOutbox();
    }

    @Test
    void aServerThatDoesNotKnowItsAddressDoesNotSupportWebAuthn() throws Exception {
        Person ada = newPerson().signUp();
        var request =
                new VerificationRequest(ada.email, Purpose.LOGIN, null, FactorChoice.of(FactorType.WEBAUTHN_PORTABLE));

        var factor = new NewFactor(FactorType.WEBAUTHN_PLATFORM, List.of(FactorPurpose.LOGIN), null, null, null);
        Organization.once(ada, "POST", "/v1/factors", factor).isRefused(ErrorCode.NOT_SUPPORTED);
        ada.post("/v1/verifications", request).isRefused(ErrorCode.NOT_SUPPORTED);
    }
}

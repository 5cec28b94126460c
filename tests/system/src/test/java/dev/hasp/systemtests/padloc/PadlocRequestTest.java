package dev.hasp.systemtests.padloc;

import static dev.hasp.systemtests.padloc.Wire.assertRefused;
import static dev.hasp.systemtests.padloc.Wire.now;
import static dev.hasp.systemtests.padloc.Wire.object;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class PadlocRequestTest {

    private final App app = App.signUp();

    @Test
    void aRequestMustBeItsSessionsOwnAndRecent() {
        ObjectNode altered = app.request("getVault", now(), UUID.randomUUID());
        altered.withArray("params").set(0, app.account.at("/mainVault/id"));
        Wire outsider = new Wire();

        assertRefused("invalid_request", () -> app.post(altered));
        assertRefused("invalid_session", () -> outsider.call("getAccount"));
        for (long minutes : new long[] {-6, 6}) {
            Instant time = now().plus(Duration.ofMinutes(minutes));
            assertRefused("max_request_age_exceeded", () -> app.post(app.request("getAccount", time)));
        }
        assertThat(app.post(app.request("getAccount", now().minusSeconds(120)))).isEqualTo(app.account);

        RawUser nativeUser = RawLogin.newAddress().signUp();
        outsider.useSession(nativeUser.session().toString(), nativeUser.sessionKey());
        assertRefused("invalid_session", () -> outsider.call("getAccount"));
    }

    @Test
    void aReadMayRepeatButNoSignatureServesASecondWrite() {
        ObjectNode read = app.request("getAccount", now());
        app.post(read);
        app.post(read.put("method", "getAuthInfo"));
        assertRefused("invalid_request", () -> app.post(read.put("method", "deleteAccount")));

        ObjectNode creation = app.request("createOrg", now(), object("name", "Acme"));
        app.call("deleteOrg", app.post(creation).get("id"));
        assertRefused("invalid_request", () -> app.post(creation));
        assertThat(app.call("getAccount").get("orgs")).isEmpty();
    }

    @Test
    void aVaultThatIsSentTwiceIsStoredOnceAndThenConflicts() {
        ObjectNode write = app.request("updateVault", now(), app.adding("Once", app.privateVault()));
        JsonNode revision = app.post(write).get("revision");

        assertRefused("merge_conflict", () -> app.post(write));
        assertThat(app.privateVault().get("revision")).isEqualTo(revision);
    }

    @Test
    void aSignatureThatIsNotRememberedServesNoOtherMethod() {
        ObjectNode write = app.request("updateVault", now(), app.adding("Once", app.privateVault()));
        app.post(write);
        ObjectNode read = app.request("getVault", now(), app.account.at("/mainVault/id"));
        app.post(read);

        for (String method : List.of("createOrg", "createVault", "updateOrg", "updateAccount")) {
            assertRefused("invalid_request", () -> app.post(write.put("method", method)));
        }
        for (String method : List.of("deleteOrg", "revokeSession", "removeTrustedDevice")) {
            assertRefused("not_found", () -> app.post(read.put("method", method)));
        }
        for (String method : List.of("deleteVault", "deleteAccount")) {
            assertRefused("insufficient_permissions", () -> app.post(read.put("method", method)));
        }
        assertThat(app.names(app.privateVault())).containsExactly("Once");
    }

    @Test
    void theSignatureOfAnOrganizationsReadDoesNotDeleteIt() {
        ObjectNode read = app.request(
                "getOrg", now(), app.call("createOrg", object("name", "Acme")).get("id"));
        app.post(read);

        assertRefused("invalid_request", () -> app.post(read.put("method", "deleteOrg")));
    }

    @Test
    void whatIsNotOfferedOrNotRightIsRefusedByName() {
        for (String method : List.of("getBillingProviders", "getLegacyData", "listAccounts", "initAuth")) {
            assertRefused("not_supported", () -> app.call(method));
        }
        assertRefused(
                "not_supported",
                () -> app.call("startAuthRequest", object("email", app.email, "purpose", "admin_login")));
        assertRefused("invalid_request", () -> app.call("noSuchMethod"));
        assertRefused(
                "unsupported_version",
                () -> app.post(app.request("getAccount", now()).put("version", "5.0.0")));
        assertRefused("bad_request", () -> app.call("getVault", "../account"));
        assertRefused("bad_request", () -> app.call("createOrg", object("name", "")));
        assertRefused("insufficient_permissions", () -> app.call("deleteAccount", UUID.randomUUID()));
    }

    @Test
    void onlyAnUploadMayBeLarge() {
        String large = "x".repeat(1_000_000);

        assertRefused("max_request_size_exceeded", () -> app.call("startAuthRequest", object("email", large)));
        app.call("updateVault", app.adding(large, app.privateVault()));
        assertThat(app.names(app.privateVault())).containsExactly(large);
    }
}

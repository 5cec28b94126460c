package dev.hasp.systemtests.padloc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.org.OrgPolicy;
import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.fixture.Revocation;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import java.util.List;
import org.junit.jupiter.api.Test;

class PadlocStrongFactorTest {
    @Test
    void anAppThatLoggedInByMailKeepsItsDataAndGetsInByTestingTheAuthenticator() {
        RawOrg org = RawOrg.create();
        RawMember ada = org.owner();
        VaultId vault = org.newVault("Shared", ada);
        org.write(ada, vault, "text").hasStatus(200);
        org.invite("someone." + ada.email());
        App app = new App(ada.email().text());
        app.logIn(app.prove("login"), RawLogin.PASSWORD);
        JsonNode before = app.call("getOrg", org.id());

        RawFactors.App totp = new RawFactors(ada.user()).addApp();
        Revocation.awaitBound();
        ada.send(ada.call("PUT", org.path() + "/policy").once().json(new OrgPolicy(true)))
                .hasStatus(200);

        app.call("getAuthInfo");
        app.privateVault();
        assertThat(app.call("getAccount").at("/orgs/0/id").asText())
                .isEqualTo(org.id().toString());
        JsonNode after = app.call("getOrg", org.id());
        assertThat(List.of("members", "groups"))
                .allSatisfy(part -> assertThat(after.get(part)).isEqualTo(before.get(part)));
        assertThat(after.at("/vaults/0/id").asText()).isEqualTo(vault.toString());
        assertThat(Wire.assertRefused("insufficient_permissions", () -> app.call("getVault", vault)))
                .contains("authenticator app");

        JsonNode test = app.call(
                "startAuthRequest",
                Wire.object("email", app.email, "purpose", "test_authenticator", "authenticatorId", totp.id()));
        app.answer(test, Wire.object("code", totp.nextCode()));
        Revocation.awaitBound();

        assertThat(app.call("getVault", vault).has("encryptedData")).isTrue();
    }
}

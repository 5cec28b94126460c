package dev.hasp.systemtests.padloc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Role;
import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.fixture.Revocation;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** An app erases its data on {@code invalid_session}, on a status other than active, and on a shorter list. */
class PadlocAdminTest {
    private static final String KEEPS_ITS_DATA = "insufficient_permissions";

    private final RawOperator operator = RawOperator.shared();

    @Test
    void aSuspendedAccountsAppKeepsItsDataAndSendsItsEditOnceResumed() {
        App app = App.signUp();
        ObjectNode unsent = app.adding("unsent", app.privateVault());

        operator.on(app.id(), "PUT", "/suspension", new Suspension("")).hasStatus(200);
        Revocation.awaitBound();

        assertThat(Wire.assertRefused(KEEPS_ITS_DATA, () -> app.call("getAuthInfo")))
                .contains("suspended");
        Wire.assertRefused(KEEPS_ITS_DATA, () -> app.call("getAccount"));
        Wire.assertRefused(KEEPS_ITS_DATA, app::privateVault);
        Wire.assertRefused(KEEPS_ITS_DATA, () -> app.call("updateVault", unsent));
        ObjectNode login =
                app.request("startAuthRequest", Wire.now(), Wire.object("email", app.email, "purpose", "login"));
        login.remove("auth");
        JsonNode trusted = app.post(login);
        assertThat(trusted.at("/provisioning/status").asText()).isEqualTo("active");

        operator.on(app.id(), "DELETE", "/suspension", null).hasStatus(200);
        Revocation.awaitBound();

        app.call("updateVault", unsent);
        assertThat(app.names(app.privateVault())).containsExactly("unsent");
    }

    @Test
    void aSuspendedOrganizationStaysInEveryListWithItsVaults() {
        RawOrg org = RawOrg.create();
        RawMember member = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Shared", org.owner(), member);
        org.write(org.owner(), vault, "text").hasStatus(200);
        App app = appOf(member.user());
        App owners = appOf(org.owner().user());
        JsonNode before = app.call("getOrg", org.id());

        operator.on(org.id(), "PUT", "/suspension", new Suspension("")).hasStatus(200);

        assertThat(app.call("getAccount").at("/orgs/0/id").asText())
                .isEqualTo(org.id().toString());
        assertThat(app.call("getOrg", org.id())).isEqualTo(before);
        Wire.assertRefused(KEEPS_ITS_DATA, () -> app.call("getVault", vault));
        // An owner's copy holds the invites, which are closed too. On an error the app keeps the copy that it has.
        assertThat(owners.call("getAccount").at("/orgs/0/id").asText())
                .isEqualTo(org.id().toString());
        Wire.assertRefused(KEEPS_ITS_DATA, () -> owners.call("getOrg", org.id()));
    }

    @Test
    void aFullAccountsAppIsToldAndKeepsItsEdit() {
        App app = App.signUp();
        operator.on(app.id(), "PUT", "/quotas", new AccountQuotas(QuotaValue.of(10), null))
                .hasStatus(200);
        App fresh = app.secondDevice(App.PASSWORD);

        Wire.assertRefused(
                "provisioning_quota_exceeded",
                () -> fresh.call("updateVault", fresh.adding("one", fresh.privateVault())));
    }

    @Test
    void anAppWhoseHistoryIsFullIsToldAndSendsItsEditOnceThereIsRoom() {
        App first = App.signUp();
        // Small edits pass the bound, and these leave more than 10 times the quota as history.
        operator.on(first.id(), "PUT", "/quotas", new AccountQuotas(QuotaValue.of(32_000), null))
                .hasStatus(200);
        App app = first.secondDevice(App.PASSWORD);
        app.call("updateVault", app.adding("x".repeat(18_000), app.privateVault()));
        for (int i = 0; i < 16; i++) {
            app.call("updateVault", app.adding("small", app.privateVault()));
        }
        ObjectNode unsent = app.adding("y".repeat(4_200), app.privateVault());

        assertThat(Wire.assertRefused("provisioning_quota_exceeded", () -> app.call("updateVault", unsent)))
                .contains("history and trash");

        assertThat(app.names(app.privateVault())).hasSize(17);
        operator.on(app.id(), "PUT", "/quotas", new AccountQuotas(QuotaValue.UNLIMITED, null))
                .hasStatus(200);
        App later = app.secondDevice(App.PASSWORD);
        later.call("updateVault", unsent);
        assertThat(later.names(later.privateVault())).hasSize(18);
    }

    @Test
    void anOperatorsPadlocSessionIsNoOperators() {
        App app = new App(operator.user().account().email().text());
        JsonNode asked = app.call("startAuthRequest", Wire.object("email", app.email, "purpose", "login"));
        app.answer(
                asked,
                Wire.object(
                        "code",
                        new RawFactors(operator.user()).makeBackupCodes().get(0)));
        app.logIn(asked.get("token").asText(), RawLogin.PASSWORD);

        new Call(App.SERVER.url(), "GET", "/v1/admin/accounts")
                .sign(app.session, app.key, Instant.now())
                .send()
                .isRefused(ErrorCode.FORBIDDEN, "operators");
    }

    private static App appOf(RawUser user) {
        App app = new App(user.account().email().text());
        return app.logIn(app.prove("login"), RawLogin.PASSWORD);
    }
}

package dev.hasp.systemtests.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.admin.ManagedAccount;
import dev.hasp.api.admin.ManagedOrg;
import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.admin.StorageUse;
import dev.hasp.api.admin.StorageUses;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.fixture.OperatorCommand;
import dev.hasp.systemtests.fixture.Revocation;
import dev.hasp.systemtests.fixture.SharedServer;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class AdminTest {
    private static final Suspension UNPAID = new Suspension("Unpaid <b>\nsince May");

    private final RawOperator operator = RawOperator.shared();

    @Test
    void everyRouteRefusesSomeoneWhoIsNoOperator() {
        RawUser user = RawUser.signUp();
        JsonNode paths =
                user.call("GET", "/openapi.json").send().as(JsonNode.class).get("paths");
        String anyBody = "{\"reason\":\"\",\"rule\":\"anyone\",\"email\":\"eve@example.com\"}";
        List<String> tried = new ArrayList<>();

        for (Map.Entry<String, JsonNode> path : paths.properties()) {
            if (path.getKey().startsWith("/v1/admin/")) {
                path.getValue().properties().forEach(route -> {
                    String target =
                            path.getKey().replace("{id}", user.account().id().toString());
                    Call call = user.call(route.getKey().toUpperCase(Locale.ROOT), target)
                            .once();
                    (route.getValue().has("requestBody") ? call.json(anyBody) : call)
                            .signedBy(user)
                            .send()
                            .isRefused(ErrorCode.FORBIDDEN, "operators");
                    tried.add(route.getKey() + " " + path.getKey());
                });
            }
        }

        assertThat(tried).contains("get /v1/admin/storage", "delete /v1/admin/orgs/{id}", "put /v1/admin/signup");
    }

    @Test
    void anOperatorCanOpenNoVaultAndIsShownNoKey() {
        RawOrg org = RawOrg.create();
        RawUser owner = org.owner().user();
        VaultId shared = org.newVault("Shared", org.owner());
        org.write(org.owner(), shared, "shared text").hasStatus(200);
        owner.store(Revision.NONE, "private text");
        RawUser self = operator.user();

        for (VaultId vault : List.of(shared, owner.account().privateVault())) {
            for (String part :
                    List.of("", "/accessors", "/signature", "/versions", "/attachments/" + UUID.randomUUID())) {
                self.get("/v1/vaults/" + vault + part).isRefused(ErrorCode.NOT_FOUND, "not shared with you");
            }
        }
        self.get(org.path()).isRefused(ErrorCode.NOT_FOUND, "not a member");
        assertThat(operator.get("accounts/" + owner.account().id())
                                .hasStatus(200)
                                .text()
                        + operator.get("orgs/" + org.id()).hasStatus(200).text())
                .doesNotContainIgnoringCase("key")
                .doesNotContain("secrets", "credentials", "verifier");
    }

    @Test
    void accountsAndOrganizationsAreFoundWithTheirStorage() {
        String name = "100%_" + UUID.randomUUID();
        RawOrg org = RawOrg.create(
                RawMember.signUp(RawLogin.of("Finder." + TestServer.shared().newAddress())), name);
        RawUser owner = org.owner().user();
        byte[] first = owner.frame("first");
        byte[] second = owner.frame("the second, which is longer");
        owner.write(owner.write(Revision.NONE, first).signedBy(owner).send().revision(), second)
                .signedBy(owner)
                .send()
                .hasStatus(200);
        VaultId vault = org.newVault("Shared", org.owner());
        org.write(org.owner(), vault, "shared").hasStatus(200);
        String address = owner.account().email().text();
        String privateVault = owner.account().privateVault().toString();

        assertThat(found("accounts?find=" + address.toUpperCase(Locale.ROOT)))
                .containsExactly(org.owner().id().toString());
        assertThat(found("accounts?state=suspended&find=" + address)).isEmpty();
        assertThat(found("accounts?operators=true"))
                .contains(operator.user().account().id().toString())
                .doesNotContain(org.owner().id().toString());
        assertThat(List.of(
                        "find=" + URLEncoder.encode(name, UTF_8),
                        "find=" + address,
                        "member=" + org.owner().id()))
                .allSatisfy(query -> assertThat(found("orgs?" + query))
                        .containsExactly(org.id().toString()));
        assertThat(found("orgs?find=%25%25")).isEmpty();
        assertThat(operator.get("storage?vaults=" + privateVault + "&orgs=" + org.id())
                        .as(StorageUses.class)
                        .items())
                .containsExactly(
                        new StorageUse(privateVault, second.length, 0, 0, first.length),
                        new StorageUse(
                                org.id().toString(), org.owner().read(vault).body().length, 0, 0, 0));
        assertThat(List.of("accounts?state=gone", "accounts?find=%00", "storage?orgs=1"))
                .allSatisfy(path -> operator.get(path).isRefused(ErrorCode.INVALID_REQUEST, ""));
    }

    @Test
    void aSuspendedAccountCanOnlyLogOutAndComesBackWithItsSessions() {
        RawMember member = RawMember.signUp();
        RawUser user = member.user();
        RawUser other = user.secondSession();
        RawLogin login = user.login();
        user.store(Revision.NONE, "kept");
        Handshake begun = login.handshake(user.device());

        assertThat(operator.on(member.id(), "PUT", "/suspension", UNPAID)
                        .as(ManagedAccount.class)
                        .state())
                .isEqualTo(ManagedState.SUSPENDED);

        for (String path : List.of("/v1/account", user.vaultPath(), "/v1/orgs", "/v1/invites")) {
            isSuspended(Revocation.answerOnceKnown(() -> user.get(path))).isSigned();
        }
        login.prove(begun, RawLogin.srp(begun, RawLogin.PASSWORD), user.device(), false)
                .isRefused(ErrorCode.HANDSHAKE_ENDED, "");
        isSuspended(login.startHandshake(login.verifiedToken(Purpose.LOGIN)));
        isSuspended(member.askRecovery(
                login.verifiedToken(Purpose.RECOVER), member.key().publicKey(), RawLogin.PASSWORD, user.device()));
        isSuspended(other.call("DELETE", "/v1/sessions/" + user.session())
                .once()
                .signedBy(other)
                .send());
        other.call("DELETE", "/v1/sessions/" + other.session())
                .once()
                .signedBy(other)
                .send()
                .hasStatus(204);
        assertThat(SharedServer.awaitMail(member.user(), "suspended your Hasp account")
                        .text())
                .contains("Unpaid <b> since May");

        operator.on(member.id(), "DELETE", "/suspension", null).hasStatus(200);
        Revocation.awaitBound();

        assertThat(user.vaultText()).isEqualTo("kept");
    }

    @Test
    void aSuspendedOrganizationIsClosedUntilItIsResumed() {
        RawOrg org = RawOrg.create();
        RawMember owner = org.owner();
        VaultId vault = org.newVault("Shared", owner);
        org.write(owner, vault, "kept").hasStatus(200);

        operator.on(org.id(), "PUT", "/suspension", UNPAID).hasStatus(200);

        assertThat(List.of(
                        owner.read(vault),
                        org.write(owner, vault, "more"),
                        org.change(owner, new VaultChange.DeleteVault(vault)),
                        owner.send(org.invites("eve@example.com")),
                        org.delete(owner)))
                .allSatisfy(answer -> answer.isRefused(ErrorCode.ORG_SUSPENDED, "data is kept"));
        RawMember.signUp().read(vault).isRefused(ErrorCode.NOT_FOUND, "");
        owner.user().store(Revision.NONE, "the private vault is not the organization's");
        SharedServer.awaitMail(owner.user(), "suspended the organization \"Acme\"");

        operator.on(org.id(), "DELETE", "/suspension", null).hasStatus(200);

        assertThat(owner.text(vault)).isEqualTo("kept");
    }

    @Test
    void aDeletedAccountComesBackWithItsVaultAndTheOrganizationThatWentWithIt() {
        RawOrg org = RawOrg.create();
        RawMember owner = org.owner();
        RawUser user = owner.user();
        VaultId vault = org.newVault("Shared", owner);
        org.write(owner, vault, "shared").hasStatus(200);
        user.store(Revision.NONE, "private");

        operator.on(owner.id(), "DELETE", "", null).isRefused(ErrorCode.WOULD_LOCK_OUT, "Acme");
        assertThat(operator.on(owner.id(), "DELETE", "?force=true", null)
                        .as(ManagedAccount.class)
                        .purgeAt())
                .isInTheFuture();
        user.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "");
        Eventually.until("the organization to go", () -> managed(org).state() == ManagedState.DELETED);
        operator.on(org.id(), "POST", "/restoration", null)
                .isRefused(ErrorCode.CONFLICT, "undelete one of those accounts");

        operator.on(owner.id(), "POST", "/restoration", null).hasStatus(200);
        Eventually.until("its owner to be back", () -> !managed(org).owners().isEmpty());
        operator.on(org.id(), "POST", "/restoration", null).hasStatus(200);

        RawLogin login = user.login();
        Verification asked = login.ask(Purpose.LOGIN, user.device().id()).as(Verification.class);
        assertThat(asked.verified()).isFalse();
        login.answer(asked.token(), login.nextCode().get()).hasStatus(200);
        RawUser back = login.logIn(user.account(), user.device(), asked.token());
        assertThat(back.vaultText()).isEqualTo("private");
        assertThat(new RawMember(back, owner.password(), owner.key(), owner.signingKey()).text(vault))
                .isEqualTo("shared");
        SharedServer.awaitMail(owner.user(), "deleted your Hasp account");
        SharedServer.awaitMail(owner.user(), "brought back your Hasp account");
    }

    @Test
    void theServersCodeStandsInForAnyFactorOnceAndForItsAddressOnly() {
        RawFactors factors = RawFactors.signUp();
        factors.addApp();

        String code = OperatorCommand.run(
                        "code", factors.user().account().email().text())
                .exits(0)
                .out()
                .strip();

        RawFactors.signUp().tryCode(code).isRefused(ErrorCode.WRONG_CODE, "");
        factors.user()
                .login()
                .startHandshake(factors.tryCode(code).as(Verification.class).token())
                .hasStatus(200);
        factors.tryCode(code).isRefused(ErrorCode.WRONG_CODE, "");
        SharedServer.awaitMail(factors.user(), "issued a one-time login code");
    }

    private List<String> found(String path) {
        return operator.get(path).as(JsonNode.class).get("items").findValuesAsText("id");
    }

    private ManagedOrg managed(RawOrg org) {
        return operator.get("orgs/" + org.id()).as(ManagedOrg.class);
    }

    private static Answer isSuspended(Answer answer) {
        return answer.isRefused(ErrorCode.ACCOUNT_SUSPENDED, "data is kept");
    }
}

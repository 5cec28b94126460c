package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.ManagedOrg;
import dev.hasp.api.admin.Quota;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.SignupPolicy;
import dev.hasp.api.admin.SignupRule;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.OperatorCommand;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server that is closed and limited by its settings from the start, and whose mail never arrives. */
class ClosedServerTest {
    private static final String ADA = "ada@example.com";

    @TempDir
    Path folder;

    @Test
    void itsKeysAloneLetTheFirstOperatorInWhoIsHeldToTheDefaultQuotas() throws IOException {
        try (ServerProcess server = new ServerProcess(folder)
                .with("HASP_SIGNUP", "invited")
                .with("HASP_QUOTA_ACCOUNT_STORAGE", "5kB")
                .with("HASP_QUOTA_ACCOUNT_ORGS", "1")
                .with("HASP_QUOTA_ORG_STORAGE", "6kB")
                .with("HASP_QUOTA_ORG_MEMBERS", "3")
                .with("HASP_SMTP_URL", "smtp://" + Loopback.HOST + ":" + Loopback.freePort())
                .start()) {
            String data = server.data().toString();
            String code = OperatorCommand.run(server.url(), "code", ADA, "--data", data)
                    .exits(0)
                    .out()
                    .strip();
            RawLogin login = new RawLogin(server.url(), new EmailAddress(ADA), () -> code);
            Secret token = login.verifiedToken(Purpose.SIGNUP);
            Device device = RawLogin.newDevice();
            login.createAccount(token, device).isRefused(ErrorCode.SIGNUP_CLOSED, "");

            assertThat(OperatorCommand.run(server.url(), "add", ADA, "--keys", foreignKeys(server))
                            .exits(1)
                            .err())
                    .contains("not sealed with this server's keys");
            OperatorCommand.run(server.url(), "add", ADA, "--keys", data + "/keys")
                    .exits(0);
            RawUser ada = login.logIn(login.createAccount(token, device).as(Account.class), device, RawLogin.PASSWORD);
            RawOperator operator = RawOperator.withFactor(ada);
            assertThat(operator.get("signup").as(SignupPolicy.class))
                    .isEqualTo(new SignupPolicy(SignupRule.INVITED, false));

            RawMember owner =
                    new RawMember(ada, RawLogin.PASSWORD, RawLogin.PRIVATE_KEY, HmacKey.generate(RawLogin.RANDOM));
            RawOrg org = RawOrg.create(owner, "First");
            String large = "x".repeat(6000);
            Call write = ada.write(Revision.NONE, ada.frame(large)).signedBy(ada);
            write.send().isRefused(ErrorCode.QUOTA_EXCEEDED, "5 kB");
            org.write(owner, org.newVault("Shared", owner), large).isRefused(ErrorCode.QUOTA_EXCEEDED, "6 kB");
            owner.send(owner.call("POST", "/v1/orgs").once().json(new NewOrg("Second")))
                    .isRefused(ErrorCode.QUOTA_EXCEEDED, "is 1");
            assertThat(operator.get("orgs/" + org.id()).as(ManagedOrg.class).memberQuota())
                    .isEqualTo(new Quota(3L, false));
            operator.on(owner.id(), "PUT", "/quotas", new AccountQuotas(QuotaValue.UNLIMITED, null))
                    .hasStatus(200);
            write.send().hasStatus(200);

            assertThat(server.log()).doesNotContain(code, code.replace("-", ""));
        }
    }

    /** The same names with other bytes. */
    private String foreignKeys(ServerProcess server) throws IOException {
        Path foreign = Files.createDirectory(folder.resolve("foreign"));
        try (Stream<Path> files = Files.list(server.data().resolve("keys"))) {
            for (Path key : files.toList()) {
                Files.writeString(
                        foreign.resolve(key.getFileName()),
                        Secret.generate(RawLogin.RANDOM).revealBase64());
            }
        }
        return foreign.toString();
    }
}

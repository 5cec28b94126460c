package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hasp.api.admin.ManagedAccount;
import dev.hasp.api.admin.StorageUses;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.deploy.Cleanup;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.fixture.OperatorCommand;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * A server that was filled with no quota, and then given a public URL and nothing else. Gigabytes are not uploaded, but
 * added to the counts that quotas read.
 */
@Execution(ExecutionMode.SAME_THREAD)
class PublicServerTest {
    @AutoClose
    private static final Cleanup CLEANUP = new Cleanup();

    private static final long GB = 1_000_000_000L;

    private static ServerProcess server;
    private static Operator operator;
    private static RawMember ada;
    private static RawOrg org;
    private static VaultId shared;
    private static Revision own;

    @BeforeAll
    static void fillAndPublish() throws IOException, SQLException {
        server =
                CLEANUP.add(new ServerProcess(CLEANUP.add(new Folder()).path())).start();
        operator = new Operator(server);
        RawUser user = operator.login("ada@example.com").signUp();
        ada = new RawMember(user, RawLogin.PASSWORD, RawLogin.PRIVATE_KEY, HmacKey.generate(RawLogin.RANDOM));
        own = user.store(Revision.NONE, "one item");
        org = RawOrg.create(ada, "Large");
        shared = org.newVault("Shared", ada);
        org.write(ada, shared, "one item").hasStatus(200);
        for (int i = 0; i < 11; i++) {
            RawOrg.withoutKeys(ada, "Small " + i);
        }
        addToUsage(user.account().privateVault(), 3 * GB);
        addToUsage(shared, 30 * GB);
        server.stop();
        server.with("HASP_PUBLIC_URL", "https://vault.test")
                .with("HASP_TRUSTED_PROXIES", Loopback.HOST)
                .start();
    }

    @Test
    void signupIsByInvitationAndOneCommandLetsInTheFirstAccount() {
        RawLogin bob = operator.login("bob@example.com");
        Secret token = bob.verifiedToken(Purpose.SIGNUP);
        var device = RawLogin.newDevice();
        bob.createAccount(token, device).isRefused(ErrorCode.SIGNUP_CLOSED, "hasp operator add");
        assertThat(server.log()).contains("hasp operator add EMAIL");

        OperatorCommand.run(
                        server.url(),
                        "add",
                        "bob@example.com",
                        "--data",
                        server.data().toString())
                .exits(0);

        assertThat(bob.createAccount(token, device).status()).isBetween(200, 201);
    }

    @Test
    void aRuleThatAnOperatorStoredStandsAndANewAccountHasAQuota() throws IOException, SQLException {
        execute("insert into auth.signup_rule values (true, 'anyone')");
        RawUser eve = operator.login("eve@example.com").signUp();
        execute("delete from auth.signup_rule");
        Revision first = eve.store(Revision.NONE, "one item");

        addToUsage(eve.account().privateVault(), GB);

        grow(eve, first).isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of 1 GB");
    }

    @Test
    void anAccountThatIsOverTheDefaultGoesOnEditingUntilItHasAddedAsMuch() throws IOException, SQLException {
        Revision edited = ada.user().store(own, "one item, and its history");

        addToUsage(ada.user().account().privateVault(), GB);

        grow(ada.user(), edited).isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of 4 GB");
        assertThat(ceilingShownFor(ada.user())).isCloseTo(4 * GB, within(1_000_000L));
    }

    @Test
    void soDoesAnOrganization() throws IOException, SQLException {
        org.write(ada, shared, "one item, and its history").hasStatus(200);
        org.write(ada, org.newVault("New", ada), "another").hasStatus(200);

        addToUsage(shared, 10 * GB);

        org.write(ada, shared, "x".repeat(5000)).isRefused(ErrorCode.QUOTA_EXCEEDED, "quota of 40 GB");
    }

    @Test
    void anOwnerOfMoreOrganizationsMakesNoNewOneButGetsADeletedOneBack() {
        ada.send(ada.call("POST", "/v1/orgs").once().json(new NewOrg("One more")))
                .isRefused(ErrorCode.QUOTA_EXCEEDED, "is 10");

        org.delete(ada).hasStatus(204);

        ada.send(ada.call("POST", "/v1/trash/orgs/" + org.id() + "/restoration").once())
                .hasStatus(200);
    }

    @Test
    void aPublicUrlWithoutTlsOrAProxyStopsStartUpBeforeAnythingIsWritten() {
        try (Folder folder = new Folder();
                ServerProcess plain = new ServerProcess(folder.path()).with("HASP_PUBLIC_URL", "http://vault.test")) {
            assertThat(plain.refusal()).contains("HASP_PUBLIC_URL", "HTTPS", "HASP_TRUSTED_PROXIES", "HASP_ALLOW_HTTP");
            assertThat(plain.data()).doesNotExist();
        }
    }

    private static Long ceilingShownFor(RawUser user) {
        OperatorCommand.run(
                        server.url(),
                        "add",
                        "olga@example.com",
                        "--data",
                        server.data().toString())
                .exits(0);
        RawOperator olga =
                RawOperator.withFactor(operator.login("olga@example.com").signUp());
        ManagedAccount account = olga.get("accounts/" + user.account().id()).as(ManagedAccount.class);
        return olga.get("storage?vaults=" + account.privateVault())
                .as(StorageUses.class)
                .items()
                .get(0)
                .ceiling(account.storageQuota());
    }

    private static Answer grow(RawUser user, Revision seen) {
        return user.write(seen, user.frame("x".repeat(5000))).signedBy(user).send();
    }

    private static void addToUsage(VaultId vault, long bytes) throws IOException, SQLException {
        execute("""
                with own as (update vault.usage set bytes = bytes + %2$d where vault_id = '%1$s' returning org_id)
                update vault.org_usage set bytes = bytes + %2$d where org_id = (select org_id from own)
                """.formatted(vault, bytes));
    }

    private static void execute(String sql) throws IOException, SQLException {
        try (Connection database = operator.database();
                Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }
}

package dev.hasp.systemtests.protocol;

import static dev.hasp.testkit.RawStream.org;
import static dev.hasp.testkit.RawStream.vault;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.live.Hint;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.OwnChange;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.systemtests.fixture.Shape;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawStream;
import dev.hasp.testkit.RawUser;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** On the cluster, each write goes to one replica of vault-service, and most streams come from the other. */
class LiveChangesTest {

    private final RawMember ada = RawMember.signUp();

    @Test
    void aWriteOnOneReplicaReachesAListenerOnAnotherAndARemovedMemberHearsNoMore() {
        RawOrg org = RawOrg.create(ada, "Acme");
        RawMember bob = org.newMember(Role.MEMBER);
        VaultId shared = org.newVault("Servers", ada, bob);
        try (RawStream his = RawStream.at(replica(2), bob.user());
                RawStream hers = RawStream.at(replica(2), ada.user())) {
            org.write(on(1, ada), shared, "one", bob).hasStatus(200);
            his.until(vault(shared));
            hers.until(vault(shared));

            org.apply(new MemberChange.RemoveMember(bob.id()));
            his.until(org(org.id()));
            // A hint may come late or twice, so those of the first write are read off.
            heardSoFar(his, bob);
            org.write(on(1, ada), shared, "two").hasStatus(200);
            org.apply(new OwnChange.RenameOrg("Acme 2"));
            hers.until(vault(shared));

            assertThat(heardSoFar(his, bob)).doesNotContain(vault(shared));
        }
    }

    @Test
    void aVaultIsHeardOfExactlyWhileItMayBeRead() {
        RawOrg org = RawOrg.create(ada, "Acme");
        RawMember bob = org.newMember(Role.ADMIN);
        VaultId shared = org.newVault("Servers", ada);
        try (RawStream his = RawStream.of(bob.user())) {
            org.write(ada, shared, "without a grant").hasStatus(200);
            assertThat(heardSoFar(his, bob)).doesNotContain(vault(shared));

            org.apply(
                    new GroupChange.CreateGroup("Ops"),
                    new GroupChange.AddToGroup("Ops", bob.id()),
                    new VaultChange.GrantVault(shared, Grantee.ofGroup("Ops"), false));
            his.until(org(org.id()));
            org.write(ada, shared, "through a group", bob).hasStatus(200);
            his.until(vault(shared));

            org.apply(new MemberChange.SuspendMember(bob.id()));
            heardSoFar(his, bob);
            org.write(ada, shared, "suspended, with the grant").hasStatus(200);
            assertThat(heardSoFar(his, bob)).doesNotContain(vault(shared));
        }
    }

    @Test
    void aStrangerHearsNothing() {
        RawMember eve = RawMember.signUp();
        try (RawStream stream = RawStream.of(eve.user())) {
            ada.user().store(Revision.NONE, "private");
            RawOrg org = RawOrg.create(ada, "Acme");
            org.write(ada, org.newVault("Servers", ada), "shared").hasStatus(200);

            assertThat(heardSoFar(stream, eve)).isEmpty();
        }
    }

    @Test
    void aStreamTellsOfTheAccountAndOfADeletedOrganizationAndHasAHeartbeat() {
        RawOrg org = RawOrg.create(ada, "Acme");
        try (RawStream stream = RawStream.of(ada.user())) {
            assertThat(stream.header("Content-Type")).startsWith("text/event-stream");
            assertThat(stream.header("X-Accel-Buffering")).isEqualTo("no");
            assertThat(stream.header("Cache-Control")).contains("no-transform");
            stream.until(Hint.HEARTBEAT);

            org.delete(ada).hasStatus(204);
            stream.until(org(org.id()));
            Account account = ada.user().account();
            ada.send(ada.call("PUT", "/v1/account")
                            .ifMatch(account.revision())
                            .json(new AccountUpdate("Lady Ada", account.secrets())))
                    .hasStatus(200);
            stream.until(new Hint(Hint.ACCOUNT, ada.id().uuid()));
        }
    }

    @Test
    void aRevokedSessionsStreamEndsAndTheOthersGoOn() {
        RawUser phone = ada.user().secondSession();
        try (RawStream revoked = RawStream.of(phone);
                RawStream other = RawStream.of(ada.user())) {
            ada.send(ada.call("DELETE", "/v1/sessions/" + phone.session()).once())
                    .hasStatus(204);

            assertThat(revoked.rest()).isEmpty();
            ada.user().store(Revision.NONE, "afterwards");
            other.until(vault(ada.user().account().privateVault()));
        }
    }

    @Test
    void aSuspendedAccountsStreamEnds() {
        RawOperator operator = RawOperator.shared();
        try (RawStream stream = RawStream.of(ada.user())) {
            operator.on(ada.id(), "PUT", "/suspension", new Suspension("Left the company"))
                    .hasStatus(200);

            assertThat(stream.rest()).isEmpty();
        }
    }

    /**
     * Each replica sends its notices in order, and rounds of hints follow each other. So once two later writes on each
     * have been heard of, nothing earlier is still to come.
     */
    private static List<Hint> heardSoFar(RawStream stream, RawMember member) {
        List<Hint> heard = new ArrayList<>();
        for (int round = 0; round < 4; round++) {
            RawUser user = on(1 + round % 2, member).user();
            user.store(user.get(user.vaultPath()).revision(), "a marker");
            heard.addAll(stream.until(vault(user.account().privateVault())));
        }
        return heard;
    }

    private static URI replica(int number) {
        return Shape.isCluster()
                ? TestServer.cluster().url("vault-" + number)
                : TestServer.shared().url();
    }

    private static RawMember on(int replica, RawMember member) {
        RawUser user = member.user();
        var login = new RawLogin(
                replica(replica), user.login().email(), user.login().nextCode());
        return new RawMember(
                new RawUser(login, user.account(), user.device(), user.session(), user.sessionKey()),
                member.password(),
                member.key(),
                member.signingKey());
    }
}

package dev.hasp.systemtests.agent;

import static dev.hasp.systemtests.agent.Caller.json;
import static dev.hasp.systemtests.agent.Project.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.vault.VaultId;
import dev.hasp.cli.agent.token.Tenant;
import dev.hasp.cli.agent.token.TenantLimits;
import dev.hasp.cli.agent.token.Tenants;
import dev.hasp.client.HaspClient;
import dev.hasp.client.MachineLogin;
import dev.hasp.client.TokenOptions;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Eventually;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Many callers at one agent. */
class AgentTokensTest {
    private static final String LOGIN = "POST /v1/machine-handshakes/proof";

    @Test
    void tenantsAreKeptApart() {
        Project other = Project.create("theirs");
        VaultId payroll = other.org().vaults().create("Payroll").id();
        var accountant = other.org().machines().create("accountant").accountId();
        other.org().vaults().grant(payroll, Grantee.ofMember(accountant), false);
        other.org().vaults().open(payroll).add(ItemDraft.of("bank", Field.password("money")));
        try (var agent = new RunningAgent()) {
            Caller ours = agent.as(Project.shared().newToken());
            Caller theirs = agent.as(other.newToken());
            Caller neighbour = agent.as(other.org()
                    .machines()
                    .newToken(accountant, TokenOptions.DEFAULT)
                    .token());

            assertThat(theirs.get(DATABASE).password()).isEqualTo("theirs");
            assertThat(ours.get(DATABASE).password()).isEqualTo("first");
            assertThat(neighbour.get("secret/data/Payroll/bank").password()).isEqualTo("money");

            ours.get("secret/data/" + other.vaultId() + "/database").is(404);
            ours.get("secret/data/Payroll/bank").is(404);
            theirs.get("secret/data/Payroll/bank").is(403);
            theirs.get("secret/data/" + payroll + "/bank").is(403);
            neighbour.get(DATABASE).is(403);
            assertThat(theirs.call("LIST", "secret/metadata", "").at("/data/keys"))
                    .isEqualTo(json("['Servers/']"));
            assertThat(ours.get("/metrics").body()).doesNotContain("Servers", "deploy", "hasp_mt1");
        }
    }

    @Test
    void aThousandCallersOnOneTokenCauseOneLoginAndOneFetch() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url())) {
            Caller app = agent.as(Project.shared().newToken());
            var allSent = new CompletableFuture<Boolean>();
            wire.beforeNext(LOGIN, allSent::join);
            List<CompletableFuture<Caller.Reply>> callers = Stream.generate(() -> app.begin("GET", DATABASE, ""))
                    .limit(1000)
                    .toList();
            allSent.complete(true);

            // A busy machine can take longer than a read waits. Such a caller asks again, as clients do.
            assertThat(callers)
                    .map(caller -> caller.join().status() == 503 ? app.get(DATABASE) : caller.join())
                    .map(Caller.Reply::password)
                    .containsOnly("first");
            assertThat(wire.count(LOGIN)).isOne();
            assertThat(wire.count("GET /v1/vaults/")).isOne();
        }
    }

    @Test
    void aWrongTokenIsTriedOnceAndGetsNothingFromTheRightOne() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url())) {
            MachineToken right = Project.shared().newToken();
            agent.as(right).get(DATABASE).is(200);
            Caller wrong = agent.as(like(right, right.server(), Secret.of(new byte[32])));

            for (int i = 0; i < 20; i++) {
                wrong.get(DATABASE).is(403);
                new Caller(agent.url(), "hvs.nonsense" + i)
                        .get(DATABASE)
                        .is(403)
                        .says("invalid token");
            }

            assertThat(wire.count(LOGIN)).isEqualTo(2);
            assertThat(agent.metric("tokens")).isOne();
        }
    }

    @Test
    void aFloodOfWrongTokensReachesTheServerSlowlyAndQueuesWithinBounds() {
        MachineToken real = Project.shared().newToken();
        var tried = new AtomicInteger();
        Function<MachineToken, MachineLogin> refusing = token -> {
            tried.incrementAndGet();
            throw new RefusedException(ErrorCode.TOKEN_REFUSED, "no such token");
        };
        try (var tenants = new Tenants(refusing, new TenantLimits(2, 1, Duration.ZERO), Clock.systemUTC())) {
            long began = System.nanoTime();

            assertThatThrownBy(() -> IntStream.range(0, 1000)
                            .mapToObj(i -> like(real, real.server() + "/" + i, real.secret())
                                    .reveal())
                            .map(text -> tenants.serve(text, (tenant, listing) -> new CompletableFuture<Tenant>()))
                            .toList())
                    .isInstanceOf(RejectedExecutionException.class);
            Eventually.until("a second round", () -> tried.get() > 4);

            assertThat((long) tried.get())
                    .isLessThanOrEqualTo(
                            4 + 8 * Duration.ofNanos(System.nanoTime() - began).toMillis() / 1000);
            assertThat(tenants.all()).isEmpty();
        }
    }

    @Test
    void theAddressInATokenIsNeverFollowed() throws IOException {
        try (var elsewhere = new Wire();
                var agent = new RunningAgent()) {
            MachineToken token = Project.shared().newToken();
            String text =
                    like(token, elsewhere.url().toString(), token.secret()).reveal();

            new Caller(agent.url(), "")
                    .call("GET", DATABASE, "", "Authorization", "Bearer " + text)
                    .is(200);

            assertThat(elsewhere.count("")).isZero();
        }
    }

    @Test
    void aTokenThatNobodyUsesForADayIsLetGo() {
        try (var agent = new RunningAgent()) {
            agent.as(Project.shared().newToken()).get(DATABASE).is(200);

            agent.pass(Duration.ofHours(25));

            Eventually.until("the token to go", () -> agent.metric("tokens") == 0);
        }
    }

    @Test
    void pastALimitTheTokenUsedLongestAgoMakesRoom() {
        HaspClient server = HaspClient.to(TestServer.shared().url().toString());
        try (var tenants = new Tenants(server::logIn, new TenantLimits(2, 1, Duration.ZERO), Clock.systemUTC())) {
            List<Tenant> arrived = Stream.generate(Project.shared()::newToken)
                    .limit(3)
                    .map(token -> tenants.serve(
                                    token.reveal(),
                                    (tenant, listing) -> tenant.cache()
                                            .vault(listing.readable().get(0))
                                            .thenApply(vault -> tenant))
                            .join())
                    .toList();
            assertThat(tenants.all()).containsExactlyInAnyOrder(arrived.get(1), arrived.get(2));

            tenants.trim();

            assertThat(tenants.all()).containsExactly(arrived.get(2));
            assertThat(arrived.get(1).cache().held()).isEmpty();
        }
    }

    private static MachineToken like(MachineToken token, String server, Secret secret) {
        return new MachineToken(
                server, token.id(), secret, token.org(), token.orgKey(), token.minMemberUpdated(), false);
    }
}

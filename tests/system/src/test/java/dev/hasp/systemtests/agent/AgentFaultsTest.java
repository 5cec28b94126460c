package dev.hasp.systemtests.agent;

import static dev.hasp.systemtests.agent.Project.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.vault.VaultMode;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.testkit.Eventually;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A server that is down, and one that lies. */
class AgentFaultsTest {
    private static final Duration TWO_SECONDS = Duration.ofSeconds(2);
    private static final MachineToken TOKEN = Project.shared().newToken();

    @Test
    void inAnOutageEveryAnswerIs503() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url())) {
            Caller app = agent.as(TOKEN);
            app.get(DATABASE).is(200);
            wire.relay().unplug();
            app.call("PUT", DATABASE, "{'data': {}}").is(503);
            agent.pass(TWO_SECONDS);

            app.get(DATABASE).is(503);
            app.get("secret/data/Servers/missing").is(503);
            app.get("secret/data/Missing/database").is(503);
            app.get("auth/token/lookup-self").is(503);
            app.get("/health/ready").is(200);

            wire.relay().plugIn();
            agent.pass(TWO_SECONDS);
            assertThat(app.get(DATABASE).password()).isEqualTo("first");
        }
    }

    @Test
    void aFirstLoginInAnOutageGets503AndIsNotHeldAgainstTheToken() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url())) {
            wire.relay().unplug();
            agent.as(TOKEN).get(DATABASE).is(503);

            wire.relay().plugIn();
            agent.as(TOKEN).get(DATABASE).is(200);
        }
    }

    @Test
    void aProxysOwn403Or404IsAnOutageToo() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url())) {
            Caller app = agent.as(TOKEN);
            wire.alterNext(
                    "POST /v1/machine-handshakes",
                    answer -> answer.replaceFirst("(?s) 20\\d .*", " 403 No\r\nContent-Length: 0\r\n\r\n"));
            // The login is tried again, and the caller never sees the 403.
            app.get(DATABASE).is(200);

            wire.alterNext(
                    "GET /v1/revisions", answer -> "HTTP/1.1 404 No\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
            agent.pass(TWO_SECONDS);
            app.get(DATABASE).is(503);
        }
    }

    @Test
    void withServeStaleReadsGoOnForThatLongAndTheMetricsSaySo() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url(), "--serve-stale", "1h")) {
            Caller app = agent.as(TOKEN);
            app.get(DATABASE).is(200);
            assertThat(agent.metric("stale_responses_total")).isZero();
            wire.relay().unplug();
            agent.pass(Duration.ofHours(1));

            Eventually.until("the agent to notice", () -> agent.metric("stale_tokens") == 1);
            assertThat(app.get(DATABASE).says("may be out of date").password()).isEqualTo("first");
            assertThat(agent.metric("stale_responses_total")).isOne();
            app.get("secret/data/Servers/missing").is(503);
            app.call("PUT", DATABASE, "{'data': {}}").is(503);

            agent.pass(TWO_SECONDS);
            app.get(DATABASE).is(503);
        }
    }

    @Test
    void aVaultThatCannotBeFetchedIsStaleEvenWhileTheServerConfirmsTheToken() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url(), "--serve-stale", "1h")) {
            Caller app = agent.as(TOKEN);
            app.get(DATABASE).is(200);
            wire.lose("GET /v1/vaults/");
            Project.shared().vault().add(ItemDraft.of("unfetched"));
            agent.pass(TWO_SECONDS);

            // The agent's clock stands still, so only the failed fetch can tell it that the server is silent.
            Eventually.until(
                    "a stale answer", () -> app.get(DATABASE).is(200).body().contains("out of date"));
            app.get("secret/data/Servers/unfetched").is(503);
            assertThat(agent.metric("stale_responses_total")).isPositive();
        }
    }

    @Test
    void withServeStaleATokenThatNobodyUsesStaysConfirmed() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url(), "--serve-stale", "1h")) {
            agent.as(TOKEN).get(DATABASE).is(200);
            long confirmations = wire.count("GET /v1/revisions");

            agent.pass(Duration.ofSeconds(10));

            Eventually.until("a confirmation", () -> wire.count("GET /v1/revisions") > confirmations);
        }
    }

    @Test
    void anAlteredAnswerIsRefused() throws IOException {
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url())) {
            wire.alterNext("GET /v1/vaults/", answer -> answer.replaceFirst("(?i)etag: \"", "etag: \"9"));
            agent.as(TOKEN).get(DATABASE).is(502).says("altered");
        }
    }

    @Test
    void aServerThatGoesBackOrShowsAnotherKeyOrAnUnsignedVaultIsRefused() throws Exception {
        Project project = Project.create("first");
        try (var wire = new Wire();
                var agent = new RunningAgent(wire.url());
                var server = new HostileOperator(project.vaultId())) {
            MachineToken token = project.newToken();
            var expectsAnotherKey = new MachineToken(
                    token.server(),
                    token.id(),
                    token.secret(),
                    token.org(),
                    "0".repeat(64),
                    token.minMemberUpdated(),
                    false);
            agent.as(expectsAnotherKey).get(DATABASE).is(502);

            Caller app = agent.as(token);
            HostileOperator.Head first = server.head();
            project.set("database", "password", "second");
            HostileOperator.Head second = server.head();
            assertThat(app.get(DATABASE).password()).isEqualTo("second");

            server.serve(first);
            agent.pass(TWO_SECONDS);
            assertThat(app.get(DATABASE).is(502).body()).doesNotContain("first");

            server.serve(second);
            project.vault().setMode(VaultMode.COMPATIBLE);
            agent.pass(TWO_SECONDS);
            app.get(DATABASE).is(502).says("not strict");
        }
    }
}

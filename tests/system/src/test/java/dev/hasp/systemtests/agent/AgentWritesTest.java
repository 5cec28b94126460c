package dev.hasp.systemtests.agent;

import static dev.hasp.systemtests.agent.Caller.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Writes through the agent, beside people's edits and other agents. */
class AgentWritesTest {
    private static final String DATA = "secret/data/Servers/";
    private static Project project;
    private static Wire wire;
    private static RunningAgent agent;
    private static Caller app;

    @BeforeAll
    static void start() throws IOException {
        project = Project.create("first");
        wire = new Wire();
        agent = new RunningAgent(wire.url());
        app = agent.as(project.newToken());
    }

    @AfterAll
    static void stop() throws IOException {
        agent.close();
        wire.close();
    }

    @Test
    void tagsAndAttachmentsOutlastAPutAndADeletion() throws IOException {
        Vault vault = project.vault();
        Item made = vault.add(ItemDraft.of("tls", Field.username("ada"), Field.password("old"))
                .withTag("prod"));
        vault.attach(made.id(), "key.pem", "", new ByteArrayInputStream("the key".getBytes(UTF_8)));

        app.call("PUT", DATA + "tls", "{'data': {'password': 'new'}}").is(200);
        assertThat(project.item("tls").fields()).containsExactly(Field.password("new"));
        assertThat(project.item("tls").history().get(0).fields()).isEqualTo(made.fields());

        app.call("DELETE", DATA + "tls", "").is(204);
        assertThat(project.vault().item("tls")).isEmpty();
        app.get(DATA + "tls?version=1").is(400).says("undelete");
        app.call("POST", "secret/undelete/Servers/tls", "{'versions': [2]}").is(204);

        Item back = project.item("tls");
        var file = new ByteArrayOutputStream();
        project.vault().download(back.attachments().get(0), file);
        assertThat(file.toString(UTF_8)).isEqualTo("the key");
        assertThat(back.tags()).containsExactly("prod");
        assertThat(app.get(DATA + "tls?version=1").password()).isEqualTo("old");
    }

    @Test
    void aPersonCanUndoWhatTheAgentRemovedWithAllItsVersions() {
        app.call("PUT", DATA + "gone", "{'data': {'password': 'kept'}}").is(200);
        app.call("DELETE", "secret/metadata/Servers/gone", "").is(204);
        app.get("secret/metadata/Servers/gone").is(404);

        project.org().vaults().history(project.vaultId()).undo();

        assertThat(project.item("gone").fields()).containsExactly(Field.password("kept"));
    }

    @Test
    void aWriteKeepsWhatAPersonChangesMeanwhile() {
        app.call("PUT", DATA + "both", "{'data': {'a': '1', 'b': '1'}}").is(200);

        wire.beforeNext("PUT /v1/vaults", () -> project.set("both", "b", "person"));
        app.call("PATCH", DATA + "both", "{'data': {'a': '2'}}").is(200);
        assertThat(app.get(DATA + "both").data()).isEqualTo(json("{'a': '2', 'b': 'person'}"));

        wire.beforeNext("PUT /v1/vaults", () -> project.set("both", "c", "person"));
        app.call("PUT", DATA + "both", "{'data': {'a': '3'}}").is(200);
        assertThat(app.get(DATA + "both").data()).isEqualTo(json("{'a': '3', 'c': 'person'}"));
    }

    @Test
    void aCheckAndSetLosesToAPersonsEditThatTheAgentHasNotSeen() {
        app.call("PUT", DATA + "guarded", "{'data': {'a': '1'}}").is(200);
        wire.beforeNext("PUT /v1/vaults", () -> project.set("guarded", "a", "person"));

        app.call("PUT", DATA + "guarded", "{'data': {'a': '2'}, 'options': {'cas': 1}}")
                .is(400)
                .says("check-and-set");

        assertThat(app.get(DATA + "guarded").at("/data/metadata/version").asInt())
                .isEqualTo(2);
        assertThat(app.get(DATA + "guarded").data()).isEqualTo(json("{'a': 'person'}"));
    }

    @Test
    void ofEqualWritesWithOneVersionThroughTwoAgentsExactlyOneSucceeds() {
        try (var second = new RunningAgent()) {
            List<Caller> callers = List.of(app, new Caller(second.url(), app.token()));
            for (int version = 0; version < 2; version++) {
                String body = "{'data': {'count': %d}, 'options': {'cas': %d}}".formatted(version + 1, version);
                List<CompletableFuture<Caller.Reply>> racing = IntStream.range(0, 4)
                        .mapToObj(i -> callers.get(i % 2).begin("PUT", DATA + "counter", body))
                        .toList();

                assertThat(racing).map(reply -> reply.join().status()).containsExactlyInAnyOrder(200, 400, 400, 400);
            }
            assertThat(project.vault().named("counter")).hasSize(1);
        }
    }

    @Test
    void aWriteWhoseAnswerWasLostIsAcknowledgedAndMadeOnce() {
        wire.alterNext("PUT /v1/vaults", answer -> null);

        Caller.Reply reply = app.call("PUT", DATA + "once", "{'data': {'a': '1'}, 'options': {'cas': 0}}");

        assertThat(reply.is(200).at("/data/version").asInt()).isEqualTo(1);
        assertThat(project.item("once").history()).isEmpty();
    }

    @Test
    void aDeletionWhoseAnswerWasLostSparesTheItemThatTookItsPlace() {
        for (String section : List.of("data", "metadata")) {
            String name = "again-" + section;
            app.call("PUT", DATA + name, "{'data': {'password': 'old'}}").is(200);
            wire.alterNext("PUT /v1/vaults", answer -> {
                project.vault().add(ItemDraft.of(name, Field.password("new")));
                return null;
            });

            app.call("DELETE", "secret/" + section + "/Servers/" + name, "").is(204);

            assertThat(project.item(name).fields()).containsExactly(Field.password("new"));
        }
    }

    @Test
    void anotherTokenReadsAWriteAtOnce() {
        Caller reader = agent.as(project.newToken());
        reader.get(DATA + "fresh").is(404);

        app.call("PUT", DATA + "fresh", "{'data': {'password': 'now'}}").is(200);

        assertThat(reader.get(DATA + "fresh").password()).isEqualTo("now");
    }

    @Test
    void aReadOnlyGrantRefusesEvenAWriteThatWouldChangeNothing() {
        project.grant(false);
        try {
            agent.pass(Duration.ofSeconds(2));
            app.call("DELETE", DATA + "missing", "").is(403);
            app.call("PATCH", Project.DATABASE, "{'data': {'password': 'x'}}").is(403);
            assertThat(app.get(Project.DATABASE).password()).isEqualTo("first");
        } finally {
            project.grant(true);
            agent.pass(Duration.ofSeconds(2));
        }
    }

    @Test
    void whatHaspCannotHonourIsRefusedByName() {
        app.call("PUT", "secret/destroy/Servers/database", "{'versions': [1]}")
                .is(405)
                .says("destroys nothing");
        app.call("PUT", "secret/metadata/Servers/database", "{'max_versions': 2}")
                .is(400)
                .says("max_versions");
        app.call("PUT", "secret/metadata/Servers/database", "{'delete_version_after': '10m'}")
                .is(400);
        app.call("PUT", "secret/config", "{'cas_required': true}").is(405);
        app.call("PUT", "auth/token/revoke-self", "").is(405).says("hasp machine revoke");
        app.call("PUT", "auth/kubernetes/login", "{}").is(405).says("machine token");
        app.call("GET", Project.DATABASE, "", "X-Vault-Wrap-TTL", "60").is(405);
        app.call("PUT", "secret/data/Servers", "{'data': {}}").is(400).says("VAULT/ITEM");
        app.call("PUT", "secret/data/Other/item", "{'data': {}}").is(404).says("hasp vault create");
        assertThat(app.call("PUT", DATA + "broken", "{'data': hunter2}").is(400).body())
                .doesNotContain("hunter2");
        app.call("PUT", DATA + "large", "{'data': {'a': '" + "x".repeat(1 << 20) + "'}}")
                .is(413);
        assertThat(project.vault().items()).map(Item::name).doesNotContain("broken", "large");
    }
}

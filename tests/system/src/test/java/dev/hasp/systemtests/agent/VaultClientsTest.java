package dev.hasp.systemtests.agent;

import static dev.hasp.systemtests.agent.Caller.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.NodePackages;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.vault.VaultException;
import org.springframework.vault.authentication.SimpleSessionManager;
import org.springframework.vault.authentication.TokenAuthentication;
import org.springframework.vault.client.VaultEndpoint;
import org.springframework.vault.core.VaultKeyValueOperations;
import org.springframework.vault.core.VaultKeyValueOperationsSupport.KeyValueBackend;
import org.springframework.vault.core.VaultTemplate;
import org.springframework.vault.core.VaultVersionedKeyValueOperations;
import org.springframework.vault.core.env.VaultPropertySource;
import org.springframework.vault.support.Versioned;

/** Other people's clients, unmodified. */
class VaultClientsTest {
    private static RunningAgent agent;
    private static Caller app;

    @BeforeAll
    static void start() {
        agent = new RunningAgent();
        app = agent.as(Project.shared().newToken());
    }

    @AfterAll
    static void stop() {
        agent.close();
    }

    @Test
    void theVaultCommand() {
        try (var home = new Folder()) {
            Program vault = at(Program.installed("vault", "vault"))
                    .setting(Map.of("HOME", home.path().toString()));
            String path = "secret/Servers/command/my app";

            assertThat(vault.with("status").output()).containsPattern("Sealed +false");
            assertThat(vault.with("kv", "get", "-field=password", "secret/Servers/database")
                            .output())
                    .isEqualTo("first");
            vault.with("kv", "put", path, "user=ada", "port=5432").output();
            vault.with("kv", "patch", path, "user=grace").output();
            assertThat(json(vault.with("kv", "get", "-format=json", path).output())
                            .at("/data/data"))
                    .isEqualTo(json("{'user': 'grace', 'port': '5432'}"));
            assertThat(vault.with("kv", "list", "secret/Servers/command").output())
                    .endsWith("\nmy app\n");
            vault.with("kv", "rollback", "-version=1", path).output();
            vault.with("kv", "delete", path).output();
            assertThat(Project.shared().vault().item("command/my app")).isEmpty();
            vault.with("kv", "undelete", "-versions=3", path).output();
            assertThat(Project.shared()
                            .item("command/my app")
                            .field("user")
                            .orElseThrow()
                            .value())
                    .isEqualTo("ada");
        }
    }

    @Test
    void hvac() {
        // Debian's packages are for this interpreter, whatever other is on PATH.
        Program python = at(Program.at(Path.of("/bin/sh")).with("-c", "exec /usr/bin/python3 \"$@\"", "python3"));
        if (System.getenv("CI") == null
                && python.with("-c", "import hvac").run("").status() != 0) {
            String notice = "Skipped: hvac is not installed. It is in Debian's package python3-hvac.";
            System.err.println(notice);
            abort(notice);
        }

        JsonNode seen = json(python.with(Program.ROOT.resolve("tests/system/src/test/python/hvac_session.py"))
                .output());

        assertThat(seen).isEqualTo(json("""
                {'authenticated': true, 'sealed': false, 'patched': {'user': 'grace', 'port': 5432},
                 'first': {'user': 'ada', 'port': 5432}, 'listed': ['app'], 'unguarded': 'refused', 'deleted': true,
                 'undeleted': 'grace'}"""));
    }

    @Test
    void nodeVault() {
        Path folder = Program.ROOT.resolve("tests/system/src/test/node");
        NodePackages.require(folder, "node-vault");

        JsonNode seen = json(at(Program.installed("node", "nodejs"))
                .with(folder.resolve("vault-session.js"))
                .output());

        assertThat(seen).isEqualTo(json("""
                {'sealed': false, 'type': 'service', 'patched': {'user': 'grace', 'hosts': ['a', 'b']},
                 'listed': ['app'], 'deleted': 404}"""));
    }

    @Test
    void springVault() {
        var vault = new VaultTemplate(
                VaultEndpoint.from(agent.url()),
                new JdkClientHttpRequestFactory(),
                new SimpleSessionManager(new TokenAuthentication(app.token())));
        VaultKeyValueOperations plain = vault.opsForKeyValue("secret", KeyValueBackend.KV_2);
        VaultVersionedKeyValueOperations versioned = vault.opsForVersionedKeyValue("secret");
        String path = "Servers/spring/app";

        assertThat(vault.opsForSys().health().isSealed()).isFalse();
        assertThat(new VaultPropertySource(vault, "secret/Servers/database").getProperty("password"))
                .isEqualTo("first");
        assertThat(plain.get("application")).isNull();
        plain.put(path, Map.of("user", "ada", "port", 5432));
        assertThat(plain.patch(path, Map.of("user", "grace"))).isTrue();
        assertThat(versioned.get(path).getData()).isEqualTo(Map.of("user", "grace", "port", 5432));
        assertThatThrownBy(() -> versioned.put(path, Versioned.create(Map.of("a", "b"), Versioned.Version.from(1))))
                .isInstanceOf(VaultException.class)
                .hasMessageContaining("check-and-set");
        assertThat(versioned.opsForKeyValueMetadata().get(path).getCurrentVersion())
                .isEqualTo(2);
        assertThat(plain.list("Servers/spring")).containsExactly("app");
        plain.delete(path);
        assertThat(versioned.get(path).hasData()).isFalse();
    }

    /**
     * The operator itself needs Kubernetes. These are the calls of its Vault provider, in {@code providers/v1/vault}, with the
     * members that it reads.
     */
    @Test
    void theCallsOfExternalSecretsOperator() {
        // A SecretStore is validated. It takes a token with no expiry time for good, whatever its ttl.
        JsonNode token = app.get("auth/token/lookup-self").is(200).at("/data");
        assertThat(token.path("type").asText()).isEqualTo("service");
        assertThat(token.path("ttl").isInt()).isTrue();
        assertThat(token.path("expire_time").isNull()).isTrue();

        // An ExternalSecret, with and without a version.
        assertThat(app.get(Project.DATABASE).data()).isEqualTo(json("{'username': 'app', 'password': 'first'}"));
        assertThat(app.get(Project.DATABASE + "?version=1").password()).isEqualTo("first");

        // A PushSecret labels the path before it writes, and later writes only where it finds its label.
        String data = "secret/data/Servers/pushed/tls";
        String metadata = "secret/metadata/Servers/pushed/tls";
        for (int version = 0; version < 2; version++) {
            assertThat(app.get(data).status()).isEqualTo(version == 0 ? 404 : 200);
            app.call("PUT", metadata, "{'custom_metadata': {'managed-by': 'external-secrets'}}")
                    .is(204);
            app.call("PUT", data, "{'data': {'crt': 'v%d'}, 'options': {'cas': %1$d}}".formatted(version))
                    .is(200);
            assertThat(app.get(metadata).at("/data/current_version").asInt()).isEqualTo(version + 1);
        }

        // dataFrom.find walks the folders, and compares custom metadata.
        assertThat(app.get("secret/metadata?list=true").at("/data/keys")).isEqualTo(json("['Servers/']"));
        assertThat(app.get("secret/metadata/Servers?list=true").at("/data/keys"))
                .contains(json("'pushed/'"));
        assertThat(app.get("secret/metadata/Servers/pushed?list=true").at("/data/keys"))
                .isEqualTo(json("['tls']"));
        assertThat(app.get(metadata).at("/data/custom_metadata/managed-by").asText())
                .isEqualTo("external-secrets");

        // A PushSecret with deletionPolicy Delete goes.
        app.call("DELETE", data, "").is(204);
        assertThat(app.get(data).is(404).at("/data/data").isNull()).isTrue();
        app.call("DELETE", metadata, "").is(204);
        app.get("secret/metadata/Servers/pushed?list=true").is(404);
    }

    private static Program at(Program client) {
        return client.setting(Map.of("VAULT_ADDR", agent.url().toString(), "VAULT_TOKEN", app.token()));
    }
}

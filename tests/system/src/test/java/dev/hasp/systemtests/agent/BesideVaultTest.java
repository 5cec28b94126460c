package dev.hasp.systemtests.agent;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hasp.systemtests.deploy.Daemon;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.testkit.Loopback;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** One set of requests, sent to the agent and to {@code vault server -dev}. */
class BesideVaultTest {
    /** A line may end in "=> POINTER..." to compare only the status and those members, or in "!= STATUS" for a difference. */
    private static final String REQUESTS = """
            GET sys/health => /initialized /sealed /standby
            GET sys/seal-status => /type /initialized /sealed /t /n /progress
            GET sys/leader => /ha_enabled /is_self /leader_address
            GET sys/init
            GET sys/internal/ui/mounts/secret/@/a => /data/type /data/path /data/options
            GET sys/internal/ui/mounts/other => status
            GET sys/mounts => /data/secret~1/type /data/secret~1/options
            GET auth/token/lookup-self => /data/type /data/ttl /data/expire_time /data/renewable /data/num_uses
            GET secret/config
            GET other/a => status
            GET secret/@/a => status
            GET secret/data/@/a
            GET secret/metadata/@/a
            LIST secret/metadata/@
            PATCH secret/data/@/a {'data': {'k': 'v'}} => status
            DELETE secret/data/@/a
            PUT secret/data/@/a {'data': {'k': 'v'}, 'options': {'cas': 1}}
            PUT secret/data/@/a {'k': 'v'}
            PUT secret/data/@/a {'data': 'v'} => status
            POST secret/data/@/a {'data': {'k': 'é\\n', 'n': 1.5, 'z': null, 'o': {'b': true, 'a': [1, '2'], 'e': {}}}}
            GET secret/data/@/a
            GET secret/subkeys/@/a
            GET secret/subkeys/@/a?depth=1
            PUT secret/data/@/a {'data': {'k': '2'}, 'options': {'cas': 0}}
            PATCH secret/data/@/a {'data': {'k': null, 'o': {'b': null, 'c': 1}}, 'options': {'cas': '1'}}
            GET secret/data/@/a
            PUT secret/data/@/a {'data': {'Password': 'x', 'password': 'y', 'URL': 'z', 'totp': '', '': 'empty'}}
            GET secret/data/@/a
            GET secret/data/@/a?version=0
            GET secret/data/@/a?version=1
            GET secret/data/@/a?version=9
            GET secret/data/@/a?version=x => status
            PUT secret/data/@/with%20space/and+plus%25 {'data': {}}
            GET secret/data/@/with%20space/and+plus%25
            LIST secret/metadata/@
            LIST secret/metadata/@/with%20space/
            GET secret/metadata/@?list=true
            LIST secret/data/@ => status
            POST secret/delete/@/a {'versions': [1, 77]}
            GET secret/data/@/a?version=1
            POST secret/undelete/@/a {'versions': [1]}
            GET secret/data/@/a?version=1
            POST secret/undelete/@/a {}
            DELETE secret/data/@/a
            GET secret/data/@/a
            GET secret/metadata/@/a
            LIST secret/metadata/@
            PATCH secret/data/@/a {'data': {'k': 'v'}} => status
            PUT secret/data/@/a {'data': {'k': 'v'}, 'options': {'cas': 0}}
            POST secret/undelete/@/a {'versions': [3]}
            GET secret/data/@/a
            DELETE secret/data/@/a
            PUT secret/data/@/a {'data': {'k': 'again'}, 'options': {'cas': 3}}
            GET secret/data/@/a?version=2 != 404
            DELETE secret/metadata/@/a
            GET secret/metadata/@/a
            POST secret/metadata/@/m {'custom_metadata': {'a': 'b'}, 'cas_required': true}
            GET secret/metadata/@/m
            GET secret/data/@/m
            PUT secret/data/@/m {'data': {'k': 'v'}}
            PUT secret/data/@/m {'data': {'k': 'v'}, 'options': {'cas': 0}}
            PATCH secret/metadata/@/m {'custom_metadata': {'a': null, 'c': 'd'}}
            GET secret/metadata/@/m
            PATCH secret/metadata/@/none {'custom_metadata': {}} => status
            GET secret/delete/@/m => status
            PUT secret/data/@/m {'data': {'k': 'v'}, 'options': {'cas': 1}} != 200
            POST secret/undelete/@/none {'versions': [1]} != 400
            POST secret/destroy/@/m {'versions': [1]} != 405
            POST secret/metadata/@/m {'max_versions': 3} != 400
            PUT secret/data/@/m {'data != 400
            POST auth/token/renew-self {} != 200
            """;

    /** Who wrote is in the audit log, and the others differ between any two answers. */
    private static final List<String> NOT_COMPARED =
            List.of("request_id", "mount_type", "last_updated_by", "created_by", "deleted_by");

    private static final JsonMapper SORTED =
            JsonMapper.builder().enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED).build();

    @Test
    void theAnswersAgreeApartFromTheDifferencesThatTheManualLists() {
        int port = Loopback.freePort();
        var atVault = new Caller(
                URI.create("http://" + Loopback.HOST + ":" + port),
                UUID.randomUUID().toString());
        Program program = Program.installed("vault", "vault");
        try (var home = new Folder();
                var vault = new Daemon(
                        "vault",
                        program.with(
                                        "server",
                                        "-dev",
                                        "-dev-no-store-token",
                                        "-dev-listen-address=" + Loopback.HOST + ":" + port)
                                .setting(Map.of(
                                        "HOME", home.path().toString(), "VAULT_DEV_ROOT_TOKEN_ID", atVault.token())));
                var agent = new RunningAgent()) {
            Caller atAgent = agent.as(Project.shared().newToken());
            vault.awaitPort(port).await(() -> atVault.get("secret/config").status() == 200);

            SoftAssertions.assertSoftly(all -> REQUESTS.lines().forEach(line -> compare(line, atAgent, atVault, all)));
            for (String token : List.of("", "wrong")) {
                for (Caller caller : List.of(atAgent, atVault)) {
                    new Caller(caller.url(), token)
                            .get(Project.DATABASE)
                            .is(403)
                            .says("permission denied");
                }
            }
        }
    }

    private static void compare(String line, Caller atAgent, Caller atVault, SoftAssertions all) {
        String[] requestAndRule = line.split(" (=>|!=) ", 2);
        String[] words = (requestAndRule[0].replace("@", "Servers/compared") + " ").split(" ", 3);
        Caller.Reply ours = atAgent.call(words[0], words[1], words[2].strip());
        Caller.Reply theirs = atVault.call(words[0], words[1], words[2].strip());
        if (line.contains(" != ")) {
            all.assertThat(ours.status()).as(line).isEqualTo(Integer.parseInt(requestAndRule[1]));
            all.assertThat(ours.status() + comparable(ours, ""))
                    .as(line)
                    .isNotEqualTo(theirs.status() + comparable(theirs, ""));
            return;
        }
        all.assertThat(ours.status()).as(line).isEqualTo(theirs.status());
        for (String pointer : requestAndRule.length == 1 ? List.of("") : List.of(requestAndRule[1].split(" "))) {
            if (!pointer.equals("status")) {
                all.assertThat(comparable(ours, pointer)).as(line).isEqualTo(comparable(theirs, pointer));
            }
        }
    }

    /** With sorted members, and every time the same. */
    private static String comparable(Caller.Reply reply, String pointer) {
        JsonNode part = reply.at(pointer);
        for (String name : NOT_COMPARED) {
            part.findParents(name).forEach(parent -> ((ObjectNode) parent).remove(name));
        }
        try {
            return SORTED.writeValueAsString(part).replaceAll("\\d{4}-\\d\\d-\\d\\dT[0-9:.]+Z", "TIME");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}

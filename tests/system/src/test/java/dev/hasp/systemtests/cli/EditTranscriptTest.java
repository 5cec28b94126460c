package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.testkit.AtOnce;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One person with a shared vault. Each test has items of its own. */
class EditTranscriptTest {
    private static final String KEY = "-----BEGIN-----\nxyz\n-----END-----\n";

    @TempDir
    static Path temp;

    private static Home ada;

    @BeforeAll
    static void signUp() {
        ada = Home.in(temp.resolve("ada")).enter("signup", Home.SERVER.newAddress());
        ada.hasp("org", "create", "Acme").exits(0);
        ada.hasp("vault", "create", "Servers").exits(0);
    }

    @Test
    void jobsThatCreateAndThenSetOneItemTogetherLeaveOneItemWithEveryField() {
        List<Home.Run> created =
                AtOnce.run(4, n -> set("new-" + n, "pushed", "--vault", "Servers", "--create", "--field", "key" + n));
        AtOnce.run(4, n -> set("set-" + n, "pushed", "--field", "more" + n));

        assertThat(created).filteredOn(run -> run.err().startsWith("Added")).hasSize(1);
        assertThat(item("pushed").findValuesAsText("value"))
                .containsExactlyInAnyOrder("new-0", "new-1", "new-2", "new-3", "set-0", "set-1", "set-2", "set-3");
    }

    @Test
    void aWriteNeverReplacesAFieldOfAnotherName() {
        for (String name : List.of("generated", "plain")) {
            set("key", name, "--create", "--field", "api_key");
        }
        set(KEY, "plain", "--field", "private key", "--type", "note");
        set("JBSWY3DPEHPK3PXP", "plain", "--field", "2FA", "--type", "totp");

        ada.hasp("item", "edit", "generated", "--remove-field", "password")
                .exits(1)
                .says("It has: api_key");
        ada.hasp("item", "edit", "generated", "--generate").exits(0).says("Password is new", "api_key");
        set("secret", "plain");
        ada.piping("remark", "item", "edit", "plain", "--notes").exits(0);
        ada.piping("MFRGGZDF", "item", "edit", "plain", "--totp").exits(0);

        assertThat(value("generated", "api_key")).isEqualTo("key");
        assertThat(item("plain").findValuesAsText("value"))
                .containsExactly("key", KEY, "JBSWY3DPEHPK3PXP", "secret", "remark", "MFRGGZDF");
        ada.hasp("totp", "plain").exits(1).says("2 fields match");
        assertThat(ada.hasp("totp", "plain", "--field", "2FA").out()).matches("\\d{6}\n");
    }

    @Test
    void everyCommandPicksTheSameFieldAndRefusesATie() throws IOException {
        Path file = Files.writeString(temp.resolve("twins.json"), """
                {"items": [{"name": "Gateway", "tags": [], "fields": [
                  {"name": "token", "type": "password", "value": "staging"},
                  {"name": "token", "type": "password", "value": "production"},
                  {"name": "Key", "type": "password", "value": "upper"},
                  {"name": "key", "type": "password", "value": "lower"}]}]}""");
        ada.hasp("import", file.toString()).exits(0);

        ada.hasp("item", "get", "Gateway", "--field", "token", "--json")
                .exits(1)
                .says("2 fields match", "ambiguous");
        ada.piping("x", "item", "set", "Gateway", "--field", "token")
                .exits(1)
                .says("2 fields match", "--number-fields");
        ada.piping("x", "item", "edit", "Gateway", "--field", "token").exits(1).says("2 fields match");
        ada.piping("x", "item", "edit", "Gateway", "--field", "key").exits(0);
        assertThat(value("Gateway", "key")).isEqualTo("x");
        assertThat(value("Gateway", "Key")).isEqualTo("upper");

        ada.hasp("item", "edit", "Gateway", "--number-fields").exits(0);
        assertThat(value("Gateway", "token 2")).isEqualTo("production");
    }

    @Test
    void createWithNoVaultNamedLeavesTheTeamsItemAloneAndEveryWriteNamesItsVault() {
        set("theirs", "db", "--create", "--vault", "Servers").says("to Acme/Servers");

        ada.piping("mine", "item", "set", "db", "--create").exits(1).says("shared vault Acme/Servers", "--vault");

        assertThat(value("db", "password")).isEqualTo("theirs");
        set("rotated", "db").says("in Acme/Servers");
        ada.hasp("item", "edit", "db", "--tag", "t").exits(0).says("in Acme/Servers");
        ada.piping("x", "attachment", "add", "db", "-", "--name", "f").exits(0).says("in Acme/Servers");
        ada.hasp("attachment", "rm", "db", "f").exits(0).says("in Acme/Servers");
        ada.hasp("item", "rm", "db").exits(0).says("from Acme/Servers");
        ada.piping("mine", "item", "add", "db").exits(0).says("to My Vault");
    }

    @Test
    void aMachineCreatesWithNoVaultNamedOnlyIfItHasJustOne() {
        String token = ada.hasp("machine", "create", "ci", "--json")
                .json()
                .get("token")
                .asText();
        ada.hasp("vault", "grant", "Servers", "--member", "ci", "--write").exits(0);
        Home job = Home.in(temp.resolve("job")).with("HASP_TOKEN", token);
        job.piping("1", "item", "set", "built", "--create").exits(0).says("to Acme/Servers");

        ada.hasp("vault", "create", "Other").exits(0);
        ada.hasp("vault", "grant", "Other", "--member", "ci", "--write").exits(0);

        job.piping("2", "item", "set", "built", "--create").exits(0).says("in Acme/Servers");
        job.piping("3", "item", "set", "another", "--create").exits(1).says("Give --vault");
    }

    @Test
    void aMoveLeavesTheHistoryBehindUnlessAsked() {
        for (String name : List.of("left", "taken")) {
            set("former", name, "--create");
            set("present", name);
        }

        ada.hasp("item", "move", "left", "--to", "Servers").exits(0).says("from My Vault to Acme/Servers");
        ada.hasp("item", "move", "taken", "--to", "Servers", "--with-history").exits(0);

        assertThat(ada.hasp("item", "history", "left").out()).isEmpty();
        assertThat(ada.hasp("item", "history", "taken").out()).contains("former");
    }

    @Test
    void aTerminalGetsNoSecretUnlessAsked() {
        set("former", "shown", "--create", "--username", "ada", "--type", "text");
        set("present", "shown", "--type", "password");
        set(KEY, "shown", "--field", "note");

        assertThat(onTerminal("get")).contains("ada", "--reveal").doesNotContain("present", "xyz");
        assertThat(onTerminal("get", "--json")).contains("ada").doesNotContain("present", "xyz", "--reveal");
        assertThat(onTerminal("history")).contains("ada").doesNotContain("former", "present");
        assertThat(onTerminal("get", "--reveal")).contains("present", "xyz");
        assertThat(onTerminal("get", "--field", "password")).isEqualTo("present\n");
        assertThat(onTerminal("history", "--reveal")).contains("former");
        assertThat(onTerminal("history", "--field", "password"))
                .contains("former")
                .doesNotContain("ada");
        assertThat(ada.hasp("item", "get", "shown").out()).contains("present");
    }

    @Test
    void addAndSetReadAndHideAValueAlike() {
        ada.piping("s3cret\n", "item", "add", "added", "--no-password", "--field", "token")
                .exits(0);
        ada.piping(KEY, "item", "edit", "added", "--field", "key").exits(0);
        ada.piping("line\n", "item", "edit", "added", "--field", "raw", "--raw").exits(0);
        set("s3cret\n", "stored", "--create", "--field", "token");
        set(KEY, "stored", "--field", "key");
        set("line\n", "stored", "--field", "raw", "--raw");

        JsonNode fields = item("stored").get("fields");
        assertThat(fields).isEqualTo(item("added").get("fields"));
        assertThat(fields.findValuesAsText("value")).containsExactly("s3cret", KEY, "line\n");
        assertThat(fields.findValuesAsText("type")).containsOnly("password");
        ada.piping("\n", "item", "set", "stored").exits(1).says("empty");
        ada.piping("s3cret", "item", "set", "stored", "--field", "token", "--offline")
                .exits(1);
    }

    private static Home.Run set(String value, String... arguments) {
        return ada.piping(value, concat(List.of("item", "set"), arguments)).exits(0);
    }

    private static String onTerminal(String command, String... options) {
        String[] arguments = concat(List.of("item", command, "shown"), options);
        return Invocation.inThisJvm(Clock.systemUTC(), true, ada.variables(), "", arguments)
                .exits(0)
                .out();
    }

    private static JsonNode item(String name) {
        return ada.hasp("item", "get", name, "--json").json();
    }

    private static String value(String item, String field) {
        return ada.hasp("item", "get", item, "--field", field, "--no-newline")
                .exits(0)
                .out();
    }

    private static String[] concat(List<String> first, String... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toArray(String[]::new);
    }
}

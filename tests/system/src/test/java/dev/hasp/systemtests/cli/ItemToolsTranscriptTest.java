package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Items from files, generated fields, copies and duplicates. */
class ItemToolsTranscriptTest {
    @TempDir
    static Path temp;

    private static Home ada;

    @BeforeAll
    static void signUp() {
        ada = Home.in(temp.resolve("home"))
                .enter("signup", Home.SERVER.newAddress())
                .unlocked();
        hasp("org create Acme");
        hasp("vault add Servers");
    }

    @Test
    void oneCommandStoresAnEnvFileAndGeneratedFields() {
        piping("A=1\nB='two words'\n", "item create app --from-env - --generate-field KEY --words 4 --tag ci --tag eu")
                .exits(0);
        hasp("item set app --field pin --generate --digits");
        piping("", "item edit app --rename-field A b").exits(1).says("already has a field");
        hasp("item edit app --rename-field a FIRST --rename-field B SECOND");

        assertThat(hasp("item get app --field FIRST --field second --field KEY --field pin"))
                .matches("1\ntwo words\n[a-z]+(-[a-z]+){3}\n\\d{6}\n");
        assertThat(hasp("item history app --field A --field B --json")).contains("two words", "\"1\"");
        hasp("item add other --no-password --tag ci");
        assertThat(hasp("ls --tag ci --tag eu")).contains("app").doesNotContain("other");
        assertThat(hasp("item tags --json")).contains("[{\"name\":\"ci\",\"items\":2},{\"name\":\"eu\",\"items\":1}]");
    }

    @Test
    void jsonMakesTheSameItemAgainAndUndoesNoChangeThatItMissed() {
        piping("s3cret", "item add mail --username ada --url https://example.com")
                .exits(0);
        String printed = hasp("item get mail --json");

        piping(printed, "item add mail2 --from-json -").exits(0);
        piping(printed, "item edit mail2 --from-json -").exits(0).says("Nothing changed for mail2");
        piping(printed, "item add --from-json -").exits(1).says("already has an item \"mail\"");
        piping(printed.replace("s3cret", "n3w"), "item edit mail --from-json -").exits(0);
        piping(printed, "item edit mail --from-json -").exits(1).says("has changed since");

        assertThat(item("mail2").get("fields").toString()).contains("s3cret").isSubstringOf(printed);
        assertThat(hasp("item get mail --field password")).isEqualTo("n3w\n");
    }

    @Test
    void jsonBringsInNothingThatTheOptionsRefuseButWhatWasPrintedComesBack() {
        hasp("item add plain --no-password");
        Map.of(
                        "{\"fields\": [{\"name\": \" \", \"value\": \"v\"}]}", "an empty name",
                        "{\"fields\": [], \"tags\": [\"\"]}", "an empty tag",
                        "{\"fields\": [{\"name\": \"2fa\", \"type\": \"totp\", \"value\": \"1!\"}]}", "Copy the secret")
                .forEach((json, cause) -> {
                    piping(json, "item add new --from-json -").exits(1).says(cause);
                    piping(json, "item edit plain --from-json -").exits(1).says(cause);
                });

        String ofAnotherClient = """
                {"id": "elsewhere", "tags": [""], "fields": [{"name": "", "type": "totp", "value": "1!"}]}""";
        piping(ofAnotherClient, "item add odd --from-json -").exits(0);
        piping(hasp("item get odd --json"), "item edit odd --from-json -")
                .exits(0)
                .says("Nothing changed");
    }

    @Test
    void aCopyHasItsOwnAttachmentsAndNoFormerPassword() {
        piping("former", "item add key").exits(0);
        piping("present", "item set key").exits(0);
        piping("PEM", "attachment add key - --name key.pem").exits(0);

        hasp("item copy key --name spare");
        hasp("item cp key --to Servers");
        hasp("item delete " + item("key --vault Servers").get("id").asText());
        hasp("item rm key");

        assertThat(hasp("attachment get spare key.pem")).isEqualTo("PEM");
        assertThat(hasp("item get spare --field password")).isEqualTo("present\n");
        assertThat(hasp("item history spare --json")).isEqualTo("{\"history\":[]}\n");
    }

    @Test
    void noWriteMakesASecondItemOfOneNameAndUsernameUnasked() {
        hasp("item add bank --no-password --username ada --vault Servers");
        piping("", "item add bank --no-password --username bob --vault Servers")
                .exits(0)
                .says("needs its id");
        hasp("item add savings --no-password --username ada --vault Servers");
        hasp("item add BANK --no-password --username ada");

        for (String line : new String[] {
            "item add Bank --no-password --username ada --vault Servers",
            "item edit savings --name bank",
            "item edit bank --username bob --set-username ada",
            "item set bank --username bob --field username",
            "item set bank --username bob --field username --create --vault Servers",
            "item copy savings --name bank",
            "item move BANK --to Servers"
        }) {
            piping("ada", line + " --json").exits(1).says("duplicate_item", "--allow-duplicate");
        }

        assertThat(hasp("search bank --vault Servers").lines()).hasSize(3);
        hasp("item move BANK --to Servers --allow-duplicate");
        assertThat(hasp("search bank --vault Servers").lines()).hasSize(4);
    }

    private static JsonNode item(String selector) {
        return piping("", "item get --json " + selector).json();
    }

    private static String hasp(String line) {
        return piping("", line).exits(0).out();
    }

    private static Home.Run piping(String stdin, String line) {
        return ada.piping(stdin, line.split(" "));
    }
}

package dev.hasp.cli.item;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hasp.api.json.Json;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.ItemDraft;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ItemFileTest {
    @Test
    void whatGetPrintsComesBackWholeAndNoSecretBecomesVisible() {
        List<Field> fields = List.of(
                Field.url("a"),
                Field.url("b"),
                Field.notes(" two\r\nlines\n"),
                new Field("empty", FieldType.TEXT, ""),
                new Field("old", FieldType.UNSPECIFIED, "hidden"),
                new Field("foreign", new FieldType("iban"), "DE00"));
        List<ItemView.Value> values =
                fields.stream().map(field -> ItemView.Value.of(field, false)).toList();
        var printed = new ItemView.Current("id", "db", "Servers", List.of("ci"), values, List.of(), Instant.EPOCH);

        ItemFile file = JsonItemFile.parse("db.json", "\uFEFF" + Json.writeText(printed) + "\r\n");

        assertThat(file.applyTo(ItemDraft.of("", Field.password("gone"))))
                .isEqualTo(new ItemDraft("db", fields, List.of("ci")));
    }

    @Test
    void aFieldWithoutATypeIsHiddenAndWhatTheJsonLeavesOutStays() {
        ItemFile file = JsonItemFile.parse("f", "{\"fields\": [{\"name\": \"token\", \"value\": \"t\"}]}");

        assertThat(file.applyTo(ItemDraft.of("db").withTag("ci")))
                .isEqualTo(ItemDraft.of("db", hidden("token", "t")).withTag("ci"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"fields": [{"name": "key", "type": "password"}]}      | --reveal
            {"fields": [], "login": {"password": "hunter2"}}       | the member "login"
            {"fields": [{"name": "key", "secret": "hunter2"}]}     | the member "secret"
            {"fields": [{"name": "pin", "value": 1234}]}           | fields[0].value has the wrong type
            {"fields": [{"name": "key", "value": hunter2}]}        | line 1, column
            {"fields": [null]}                                     | fields[0] is missing
            {"fields": [], "name": " "}                            | an empty name
            {"fields": []} {"fields": []}                          | exactly one value
            [{"fields": []}]                                       | is not one item
            {"name": "db"}                                         | fields is missing
            """)
    void jsonThatWouldLoseAValueIsRefusedWithoutQuotingOne(String json, String cause) {
        assertThatExceptionOfType(CommandFailure.class)
                .isThrownBy(() -> JsonItemFile.parse("db.json", json))
                .withMessageContainingAll("db.json", cause)
                .withMessageNotContaining("hunter2");
    }

    @Test
    void eachVariableGetsAHiddenFieldOrSetsTheOneOfItsName() {
        ItemFile file = EnvItemFile.parse(".env", "URL=pg://u:p@db\nproxy=a\nPROXY=b\nUSERNAME=new\nEMPTY=\n");

        assertThat(file.applyTo(ItemDraft.of("app", Field.username("old"), hidden("proxy", "old")))
                        .fields())
                .containsExactly(
                        Field.username("new"),
                        hidden("proxy", "a"),
                        hidden("URL", "pg://u:p@db"),
                        hidden("PROXY", "b"),
                        hidden("EMPTY", ""));
    }

    @Test
    void aQuotedValueMayHaveSeveralLinesAndSingleQuotesKeepAnything() {
        String text = "KEY=\"-----BEGIN\r\n\r\n # x=y \r\n-----END\" # pem\r\nA='\\n${B}'\r\nB=C:\\new$x\r\n";

        assertThat(EnvItemFile.parse(".env", text).applyTo(ItemDraft.of("app")).fields())
                .containsExactly(
                        hidden("KEY", "-----BEGIN\n\n # x=y \n-----END"),
                        hidden("A", "\\n${B}"),
                        hidden("B", "C:\\new$x"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A=\"hunter2\\n\"",
                "A=\"hunter2\\\"x\"",
                "A=hunter2${B}",
                "A=\"hunter2\nB=\"b\"",
                "A='hunter2\nB=b"
            })
    void aValueThatCouldBeStoredWronglyIsRefusedByItsLine(String lines) {
        assertThatExceptionOfType(CommandFailure.class)
                .isThrownBy(() -> EnvItemFile.parse(".env", "FIRST='1\n2'\n" + lines))
                .withMessageContainingAll("Line 3 of .env", "quote")
                .withMessageNotContaining("hunter2");
    }

    @Test
    void anEnvFileWithNoVariableOrTooManyIsRefused() {
        String many =
                IntStream.rangeClosed(0, 1000).mapToObj(i -> "V" + i + "=x\n").collect(Collectors.joining());

        assertThatExceptionOfType(CommandFailure.class)
                .isThrownBy(() -> EnvItemFile.parse(".env", "# nothing\n"))
                .withMessageContaining("no NAME=VALUE");
        assertThatExceptionOfType(CommandFailure.class)
                .isThrownBy(() -> EnvItemFile.parse(".env", many))
                .withMessageContaining("more than 1000");
    }

    private static Field hidden(String name, String value) {
        return new Field(name, FieldType.PASSWORD, value);
    }
}

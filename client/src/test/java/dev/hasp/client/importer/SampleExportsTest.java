package dev.hasp.client.importer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class SampleExportsTest {
    @ParameterizedTest
    @CsvSource({
        "bitwarden,Bitwarden,title login password url comments group",
        "lastpass,LastPass,title login password url comments group",
        "keepassx2,KeePassX,title login password url comments group",
        "chrome,Chrome,title login password url comments",
        "1password8,1Password,title login password url comments",
        "firefox,Firefox,title login password"
    })
    void everyEntryHasTheExpectedValues(String file, String product, String exported) throws IOException {
        List<Map<String, String>> expected =
                new Yaml().load(Files.readString(SharedFiles.path("public/exports/expected.yml")));
        List<String> keys = List.of(exported.split(" "));

        ImportedFile imported = Importer.read(SharedFiles.path("public/exports/" + file + ".csv"));

        assertThat(imported.format()).isEqualTo(product + " CSV");
        assertThat(imported.drafts().stream().map(draft -> pick(describe(draft), keys)))
                .hasSize(14)
                .containsExactlyInAnyOrderElementsOf(
                        expected.stream().map(entry -> pick(entry, keys)).toList());
        assertThat(imported.drafts().stream()
                        .flatMap(draft -> draft.fields().stream())
                        .map(Field::name))
                .isSubsetOf("Username", "Password", "URL", "Notes", "pin", "oldpin");
    }

    private static List<String> pick(Map<String, String> entry, List<String> keys) {
        return keys.stream().map(key -> entry.getOrDefault(key, "")).toList();
    }

    private static Map<String, String> describe(ItemDraft draft) {
        Function<FieldType, String> value =
                type -> draft.field(type).map(Field::value).orElse("");
        return Map.of(
                "title",
                draft.name(),
                "login",
                value.apply(FieldType.USERNAME),
                "password",
                value.apply(FieldType.PASSWORD),
                "url",
                value.apply(FieldType.URL),
                "comments",
                value.apply(FieldType.NOTE),
                "group",
                String.join("|", draft.tags()));
    }
}

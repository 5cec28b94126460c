package dev.hasp.client.exporter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.item.ItemId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvExporterTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final List<ExportedVault> vaults = List.of(new ExportedVault(
            "Mine",
            List.of(
                    item(ItemDraft.of("=1+1", Field.username("@ada"), Field.password("-a\"b "))
                            .withTags(List.of("x", "y,z"))),
                    item(ItemDraft.of("card", new Field("PIN", FieldType.PIN, "007"), Field.notes("a;=b"))))));

    @Test
    void anotherManagerGetsEveryByteUnderTheUsualNames() throws IOException {
        CsvExporter.write(vaults, out);

        assertThat(out.toString(UTF_8).replace('"', '`')).isEqualTo("""
                name,url,username,password,note,totp,tags,vault,hasp_fields\r
                `=1+1`,``,`@ada`,`-a``b `,``,``,`x,``y,z```,`Mine`,``\r
                `card`,``,``,``,`a;=b`,``,``,`Mine`,`[{``name``:``PIN``,``type``:``pin``,``value``:``007``},\
                {``name``:``Notes``,``type``:``note``,``column``:``note``}]`\r
                """);
    }

    @Test
    void aSpreadsheetGetsFormulasAsText() throws IOException {
        CsvExporter.writeForSpreadsheet(vaults, out);

        assertThat(out.toString(UTF_8))
                .startsWith("\uFEFFname,")
                .contains("\"'=1+1\"", "\"'@ada\"", "\"'-a", "\"a;'=b\"");
    }

    private static Item item(ItemDraft draft) {
        return Item.create(new ItemId(draft.name()), draft, Instant.EPOCH, "ada");
    }
}

package dev.hasp.client.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
    private static final String HEADER = "name,url,username,password,note\n";
    private static final String CLEAN = HEADER + "n,,u,pä€,\"a\nb\"\n";
    private static final ItemDraft DRAFT =
            ItemDraft.of("n", Field.username("u"), Field.password("pä€"), Field.notes("a\nb"));

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void theEncodingIsDetected(String charset) {
        assertThat(Importer.read(CLEAN.getBytes(Charset.forName(charset))).drafts())
                .containsExactly(DRAFT);
    }

    @Test
    void theLayoutMakesNoDifference() {
        List<String> files = List.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                "sep=:\n" + CLEAN.replace(',', ':'),
                "\"My passwords,,,,\n\n" + CLEAN,
                CLEAN + "\n,,,,\n \n" + HEADER,
                "NOTE,Password,User Name,URL,Name,\n\"a\nb\",pä€,u,,n,");

        assertThat(files)
                .allSatisfy(file ->
                        assertThat(Importer.read(file.getBytes(UTF_8)).drafts()).containsExactly(DRAFT));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "n,,u,hunter2,x,|this row has 6",
                "n,,hunter2|cut short",
                "n,,u,\"hunter2|quote",
                "n,,u,\"hunter2\"x|quote"
            })
    void aDamagedRowIsRefusedWithItsLine(String row, String reason) {
        assertRefused(("Title\n" + CLEAN + "\n" + row + "\n").getBytes(UTF_8), "line 6", reason);
    }

    @Test
    void onlyChromeMayOmitTheLastCell() {
        assertRefused("Title,Username,Password,Notes\nn,u,hunter2".getBytes(UTF_8), "line 2", "cut short");
    }

    @Test
    void ambiguousFilesAreRefused() {
        assertRefused(("n,,u,hunter2,\n" + CLEAN).getBytes(UTF_8), "line 1", "above the header");
        assertRefused("name,url,username,password,Password\n".getBytes(UTF_8), "line 1", "columns 4 and 5");
        assertRefused("name, url, username, password\nn, x, u, hunter2".getBytes(UTF_8), "line 2", "space");
        assertRefused((HEADER + "n,,u,Ã¤\nn,,u,hunter2ä\n").getBytes(ISO_8859_1), "line 3", "not UTF-8");
    }

    @Test
    void otherFilesAreRefused() {
        assertRefused((HEADER + "n,,u,hunter2\0").getBytes(UTF_8), "line 2", "NUL");
        assertRefused(new byte[0], "the file", "empty");
        assertRefused("{\"password\":\"hunter2\"}".getBytes(UTF_8), "line 1", "no header");
        assertRefused(new byte[] {'P', 'K', 3, 4}, "the file", "archive");
        assertRefused(new byte[Importer.MAX_BYTES + 1], "the file", "64 MiB");
    }

    private static void assertRefused(byte[] file, String place, String reason) {
        assertThatThrownBy(() -> Importer.read(file))
                .isInstanceOf(ImportException.class)
                .hasMessageContainingAll(place + ":", reason)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }
}

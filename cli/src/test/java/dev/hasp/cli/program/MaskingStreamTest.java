package dev.hasp.cli.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskingStreamTest {
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pässword   | a pässword, a päss, pässword | a #, a päss, #
            aab        | aaab aaaab                   | a# aa#
            abcd,cdef  | x abcdef x                   | x # x
            key,keyring| keyring keyrin key           | # #rin #
            abab       | ababab aba                   | # aba
            a"b c/d    | a\\"b c/d a%22b%20c%2Fd      | # #
            """)
    void aSecretIsMaskedWhereverTheWritesAreCut(String secrets, String output, String expected) throws IOException {
        byte[] bytes = output.getBytes(UTF_8);
        for (int size = 1; size <= bytes.length; size++) {
            shown.reset();
            try (var stream = new MaskingStream(shown, List.of(secrets.split(",", -1)))) {
                for (int at = 0; at < bytes.length; at += size) {
                    stream.write(bytes, at, Math.min(size, bytes.length - at));
                    stream.flush();
                }
            }
            assertThat(shown()).as("writes of %d", size).isEqualTo(expected);
        }
    }

    @Test
    void onlyThePossibleStartOfASecretWaits() throws IOException {
        var stream = new MaskingStream(shown, List.of("hunter2"));

        stream.write("Continue? hun".getBytes(UTF_8));
        assertThat(shown()).isEqualTo("Continue? ");
        stream.write('g');
        assertThat(shown()).isEqualTo("Continue? hung");
    }

    @Test
    void aKeyIsMaskedLineByLineAndWithoutItsFinalNewline() throws IOException {
        try (var stream = new MaskingStream(shown, List.of("first line\n{\nsecond line\n", "pin\n", "", " "))) {
            stream.write("> first line\r\n> {\r\n> second line\r\npin.".getBytes(UTF_8));
        }

        assertThat(shown()).isEqualTo("> #\r\n> {\r\n> #\r\n#.");
    }

    @Test
    void otherBytesPassUnchanged() throws IOException {
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);

        try (var stream = new MaskingStream(shown, List.of("hunter2"))) {
            stream.write(noise);
        }

        assertThat(shown.toByteArray()).isEqualTo(noise);
    }

    private String shown() {
        return shown.toString(UTF_8).replace(MaskingStream.MASK, "#");
    }
}

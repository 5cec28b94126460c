package dev.hasp.client.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A file's text without its byte-order mark. No byte is ever replaced, since it may be part of a password. */
record DecodedText(String text, Charset charset) {
    private static final Pattern UTF_8_SEQUENCE =
            Pattern.compile("[\\xC2-\\xDF][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}|[\\xF0-\\xF4][\\x80-\\xBF]{3}");

    static DecodedText of(byte[] bytes) {
        DecodedText decoded = detect(bytes);
        int nul = decoded.text.indexOf(0);
        if (nul >= 0) {
            throw new ImportException(
                    lineAt(decoded.text, nul), "it holds a NUL character, so the file is damaged or is not text");
        }
        return decoded;
    }

    private static DecodedText detect(byte[] bytes) {
        if (startsWith(bytes, 'P', 'K', 3, 4)) {
            throw new ImportException("it is an archive or a workbook; export or save it as CSV");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
            return decode(bytes, UTF_16LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return decode(bytes, UTF_16BE);
        }
        try {
            return decode(bytes, UTF_8);
        } catch (ImportException notUtf8) {
            // Reading damaged UTF-8 as Windows-1252 would garble its sound passwords too.
            if (UTF_8_SEQUENCE.matcher(new String(bytes, ISO_8859_1)).find()) {
                throw notUtf8;
            }
            return decode(bytes, Charset.forName("windows-1252"));
        }
    }

    private static DecodedText decode(byte[] bytes, Charset charset) {
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean failed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        String text = chars.flip().toString();
        if (failed) {
            throw new ImportException(
                    lineAt(text, text.length()),
                    "it is not " + charset.name() + " text; save the file as CSV in UTF-8");
        }
        int start = 0;
        while (text.startsWith("\uFEFF", start)) {
            start++;
        }
        return new DecodedText(text.substring(start), charset);
    }

    private static long lineAt(String text, int index) {
        return (text.substring(0, index) + ".").lines().count();
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }

    @Override
    public String toString() {
        return "DecodedText[" + charset + "]";
    }
}

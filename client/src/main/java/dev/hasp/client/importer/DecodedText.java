package dev.hasp.client.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A file's text without its byte-order mark. No byte is ever replaced, since it may be part of a password. */
record DecodedText(String text, Charset charset) {
    private static final Pattern UTF_8_SEQUENCE =
            Pattern.compile("[\\xC2-\\xDF][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}|[\\xF0-\\xF4][\\x80-\\xBF]{3}");

    /** An editor that saves a file as Windows-1252 leaves its claim to be Unicode in place, so that is not believed. */
    private static final Pattern XML_ENCODING =
            Pattern.compile("(?i)<\\?xml[^>]*encoding=[\"']((?!utf)[a-z][\\w.-]*)[\"']");

    static DecodedText of(byte[] bytes) {
        if (startsWith(bytes, 0x03, 0xD9, 0xA2, 0x9A)) {
            throw new ImportException("it is a KeePass database; in KeePass, export it as XML");
        }
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0) || startsWith(bytes, 0x1F, 0x8B)) {
            throw new ImportException("it is a workbook or is compressed; save it as CSV, or unpack it");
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
            Matcher declared = XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1));
            if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
                return decode(bytes, Charset.forName(declared.group(1)));
            }
            // Reading damaged UTF-8 as Windows-1252 would garble its sound passwords too.
            if (UTF_8_SEQUENCE.matcher(new String(bytes, ISO_8859_1)).find()) {
                throw notUtf8;
            }
            return decode(bytes, Charset.forName("windows-1252"));
        }
    }

    void checkIsText() {
        int nul = text.indexOf(0);
        if (nul >= 0) {
            throw new ImportException(
                    lineAt(text, nul), "it holds a NUL character, so the file is damaged or is not text");
        }
    }

    private static DecodedText decode(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        // That stands in for each faulty byte, but a sound file may hold it too.
        if (text.indexOf(0xFFFD) >= 0) {
            CharBuffer chars = CharBuffer.allocate(bytes.length);
            if (charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError()) {
                throw new ImportException(
                        lineAt(text, chars.position()),
                        "it is not " + charset.name() + " text; save the file in UTF-8");
            }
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

    static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }

    @Override
    public String toString() {
        return "DecodedText[" + charset + "]";
    }
}

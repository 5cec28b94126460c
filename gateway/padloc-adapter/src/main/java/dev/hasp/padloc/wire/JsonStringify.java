package dev.hasp.padloc.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.json.Json;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * JSON as ECMAScript's {@code JSON.stringify} spells it, which is the form over which an app checks a signature. For the
 * adapter's records, Jackson differs only in its escapes: it writes them in upper case, and for surrogate pairs too.
 */
final class JsonStringify {

    private static final int ESCAPE = 6;

    private JsonStringify() {}

    static byte[] of(@Nullable Object value) {
        if (value == null) {
            return "null".getBytes(UTF_8);
        }
        byte[] json = Json.write(value);
        ByteArrayOutputStream respelled = new ByteArrayOutputStream();
        int copied = 0;
        // A string is searched many bytes at a time, and most of a large answer is base64, which has no escapes.
        String text = new String(json, ISO_8859_1);
        for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at)) {
            if (json[at + 1] != 'u') {
                at += 2;
            } else {
                respelled.write(json, copied, at - copied);
                at += respell(json, at, respelled);
                copied = at;
            }
        }
        if (copied == 0) {
            return json;
        }
        respelled.write(json, copied, json.length - copied);
        return respelled.toByteArray();
    }

    /** Returns how many bytes it has dealt with. */
    private static int respell(byte[] json, int at, ByteArrayOutputStream out) {
        char unit = unit(json, at);
        int next = at + ESCAPE;
        if (json[next] == '\\' && json[next + 1] == 'u' && Character.isSurrogatePair(unit, unit(json, next))) {
            out.writeBytes(new String(new char[] {unit, unit(json, next)}).getBytes(UTF_8));
            return 2 * ESCAPE;
        }
        out.writeBytes(("\\u" + HexFormat.of().toHexDigits(unit)).getBytes(UTF_8));
        return ESCAPE;
    }

    private static char unit(byte[] json, int at) {
        return (char) HexFormat.fromHexDigits(new String(json, at + 2, 4, UTF_8));
    }
}

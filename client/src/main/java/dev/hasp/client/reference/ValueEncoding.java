package dev.hasp.client.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Pattern;

/** How a value is written, so that it stays one value in the text around it. */
public enum ValueEncoding {
    /** As it is stored. */
    NONE,
    /** Percent-encoded, for any one part of a URL. */
    URL,
    /** Escaped for use between the double quotes of JSON, YAML or TOML. It adds no quotes. */
    JSON,
    /** Base64 on one line, as a Kubernetes Secret takes it. Only this can carry a binary attachment. */
    BASE64;

    /** JSON allows these as they are, but YAML refuses them or takes them for line breaks. */
    private static final Pattern UNSAFE_IN_YAML =
            Pattern.compile("[\\x7F-\\x9F\\x{2028}\\x{2029}\\x{FEFF}\\x{FFFE}\\x{FFFF}]");

    public String apply(String value) {
        return switch (this) {
            case NONE -> value;
            // Only a form's encoding writes a space as a plus.
            case URL -> URLEncoder.encode(value, UTF_8).replace("+", "%20");
            case JSON ->
                UNSAFE_IN_YAML
                        .matcher(new String(JsonStringEncoder.getInstance().quoteAsString(value)))
                        .replaceAll(found -> "\\\\u%04X".formatted(found.group().codePointAt(0)));
            case BASE64 -> Base64.getEncoder().encodeToString(value.getBytes(UTF_8));
        };
    }

    String option() {
        return "encode=" + name().toLowerCase(Locale.ROOT);
    }
}

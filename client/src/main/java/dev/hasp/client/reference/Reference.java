package dev.hasp.client.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code hasp://VAULT/ITEM/FIELD} or {@code hasp://ORG/VAULT/ITEM/FIELD}. Each part is a name or an id, in which
 * {@code /} is written {@code %2F} and {@code %} is written {@code %25}. Options follow as in a URL.
 *
 * @param field a field, or else an attachment
 * @param encoding what {@code ?encode=} asks for
 * @param indent how many spaces {@code ?indent=} puts before each line after the first
 */
public record Reference(
        @Nullable String org,
        String vault,
        String item,
        String field,
        Attribute attribute,
        ValueEncoding encoding,
        int indent) {
    public static final String SCHEME = "hasp://";

    /** A letter must follow, so that a field can be a question, and a sentence can end in a reference. */
    static final String OPTIONS = "\\?[A-Za-z][\\w=&-]*+";

    private static final Pattern FINAL_OPTIONS = Pattern.compile(OPTIONS + "\\z");

    public Reference(@Nullable String org, String vault, String item, String field) {
        this(org, vault, item, field, Attribute.VALUE, ValueEncoding.NONE, 0);
    }

    /** @throws ReferenceException if the text is no reference */
    public static Reference parse(String text) {
        Matcher options = FINAL_OPTIONS.matcher(text);
        int end = options.find() ? options.start() : text.length();
        String[] parts =
                text.startsWith(SCHEME) ? text.substring(SCHEME.length(), end).split("/", 5) : new String[0];
        if (parts.length < 3 || parts.length > 4 || Stream.of(parts).anyMatch(String::isBlank)) {
            throw new ReferenceException(
                    ReferenceException.Reason.MALFORMED,
                    text,
                    "write hasp://VAULT/ITEM/FIELD or hasp://ORG/VAULT/ITEM/FIELD, with %20 for a space and %2F for a"
                            + " slash in a name");
        }
        List<String> names = Stream.of(parts).map(part -> decode(part, text)).toList();
        int vault = names.size() - 3;
        ReferenceOptions wanted =
                end == text.length() ? ReferenceOptions.NONE : ReferenceOptions.parse(text.substring(end + 1), text);
        return new Reference(
                vault == 0 ? null : names.get(0),
                names.get(vault),
                names.get(vault + 1),
                names.get(vault + 2),
                wanted.attribute(),
                wanted.encoding(),
                wanted.indent());
    }

    private static String decode(String part, String text) {
        try {
            // Only a form's encoding reads a plus as a space.
            return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new ReferenceException(ReferenceException.Reason.MALFORMED, text, "write %25 for a % in a name");
        }
    }

    @Override
    public String toString() {
        String path = Stream.of(org, vault, item, field)
                .filter(Objects::nonNull)
                .map(name -> name.replace("%", "%25").replace("/", "%2F"))
                .collect(Collectors.joining("/", SCHEME, ""));
        return path.replaceAll("\\?(?=[A-Za-z])", "%3F") + new ReferenceOptions(attribute, encoding, indent).suffix();
    }

    /** What {@code ?attribute=} asks for. */
    public enum Attribute {
        /** The field's value or, if no field matches, the attachment's content. */
        VALUE,
        /** A totp field's current code, in place of its secret. */
        OTP,
        /** The attachment's content, even if a field has that name. */
        CONTENT;

        String option() {
            return "attribute=" + name().toLowerCase(Locale.ROOT);
        }
    }
}

package dev.hasp.client.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code hasp://VAULT/ITEM/FIELD} or {@code hasp://ORG/VAULT/ITEM/FIELD}. Each part is a name or an id, in which
 * {@code /} is written {@code %2F} and {@code %} is written {@code %25}.
 */
public record Reference(@Nullable String org, String vault, String item, String field) {
    public static final String SCHEME = "hasp://";

    /** @throws ReferenceException if the text is no reference */
    public static Reference parse(String text) {
        String[] parts =
                text.startsWith(SCHEME) ? text.substring(SCHEME.length()).split("/", 5) : new String[0];
        if (parts.length < 3 || parts.length > 4 || Stream.of(parts).anyMatch(String::isBlank)) {
            throw new ReferenceException(
                    ReferenceException.Reason.MALFORMED,
                    text,
                    "write hasp://VAULT/ITEM/FIELD or hasp://ORG/VAULT/ITEM/FIELD, with %20 for a space and %2F for a"
                            + " slash in a name");
        }
        List<String> names = Stream.of(parts).map(part -> decode(part, text)).toList();
        int vault = names.size() - 3;
        return new Reference(
                vault == 0 ? null : names.get(0), names.get(vault), names.get(vault + 1), names.get(vault + 2));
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
        return Stream.of(org, vault, item, field)
                .filter(Objects::nonNull)
                .map(name -> name.replace("%", "%25").replace("/", "%2F"))
                .collect(Collectors.joining("/", SCHEME, ""));
    }
}

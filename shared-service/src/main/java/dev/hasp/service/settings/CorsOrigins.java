package dev.hasp.service.settings;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The origins, besides the server's own, whose pages may read its answers. They are kept as browsers spell them. */
public record CorsOrigins(Set<String> allowed) {

    public static final CorsOrigins NONE = new CorsOrigins(Set.of());

    /** An app that is no web page can have a scheme of its own, or no host, or the origin {@code null}. */
    private static final Pattern FORM =
            Pattern.compile("\\*|null|file://|[a-z][a-z0-9+.-]*://([a-z0-9._-]+|\\[[0-9a-f:]+])(:[0-9]{1,5})?");

    public CorsOrigins {
        allowed = Set.copyOf(allowed);
    }

    static CorsOrigins parse(String text) {
        return new CorsOrigins(
                Stream.of(text.split(",", -1)).map(CorsOrigins::origin).collect(Collectors.toSet()));
    }

    public boolean allows(String origin) {
        return allowed.contains("*") || allowed.contains(origin);
    }

    private static String origin(String typed) {
        String origin = typed.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?<!/)/$", "")
                .replaceFirst("^(https://.+):443$", "$1")
                .replaceFirst("^(http://.+):80$", "$1");
        if (!FORM.matcher(origin).matches()) {
            throw new IllegalArgumentException(
                    "it must be *, or origins such as https://app.example.com, with no path and with commas between");
        }
        return origin;
    }
}

package dev.hasp.cli.program;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.ByteOrderMark;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.reference.Reference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file of {@code NAME=VALUE} lines. A value loses one pair of quotes around it and a comment after it, and nothing in
 * it is expanded.
 */
public final class EnvFile {
    private static final Pattern LINE = Pattern.compile("(?s)(?:export\\s+)?([A-Za-z_][\\w.]*+)\\s*=(.*)");
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*?)\\1(?:\\h++#.*)?");
    private static final Pattern COMMENT = Pattern.compile("\\h#(\\h|$)");

    /** A shell takes {@code a #b} for {@code a}, and Docker takes it whole. Either could be a password. */
    private static final Pattern COMMENT_OR_VALUE = Pattern.compile("\\h#");

    private static final Pattern TYPOGRAPHIC_QUOTES = Pattern.compile("(?s)[\u201C\u201E\u2018].*[\u201C\u201D\u2019]");

    private EnvFile() {}

    public static Map<String, String> parse(String name, String text) {
        Map<String, String> variables = new LinkedHashMap<>();
        List<String> lines =
                ByteOrderMark.strip(text).lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String place = "Line " + (i + 1) + " of " + Names.oneLine(name);
            Matcher assignment = LINE.matcher(line);
            if (!assignment.matches()) {
                throw CommandFailure.of("bad_input", place + " is not NAME=VALUE.");
            }
            variables.put(assignment.group(1), value(assignment.group(2), place));
        }
        return variables;
    }

    private static String value(String written, String place) {
        String trimmed = written.strip();
        Matcher quoted = QUOTED.matcher(trimmed);
        if (quoted.matches()) {
            return quoted.group(2);
        }
        if (trimmed.startsWith("\"") || trimmed.startsWith("'")) {
            throw CommandFailure.of("bad_input", place + " must end with the quote that starts its value.");
        }
        String uncommented = COMMENT.split(written, 2)[0];
        String value = uncommented.strip();
        // A reference that is read wrongly names nothing, and says so.
        if (!value.startsWith(Reference.SCHEME)
                && COMMENT_OR_VALUE.matcher(uncommented).find()) {
            throw CommandFailure.of(
                    "bad_input",
                    place + " has a # that may start a comment. If it does, put a space after it; if not, put the value"
                            + " in quotes.");
        }
        if (TYPOGRAPHIC_QUOTES.matcher(value).matches()) {
            throw CommandFailure.of(
                    "bad_input", place + " has typographic quotes. Replace them with \", or put \" around them.");
        }
        return value;
    }
}

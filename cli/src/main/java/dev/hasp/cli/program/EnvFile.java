package dev.hasp.cli.program;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.ByteOrderMark;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.reference.Reference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.ListIterator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file of {@code NAME=VALUE} lines. A value loses one pair of quotes around it and a comment after it, and nothing in
 * it is expanded. In quotes it may have several lines.
 */
public final class EnvFile {
    private static final Pattern LINE = Pattern.compile("(?s)(?:export\\s+)?([A-Za-z_][\\w.]*+)\\s*=(.*)");
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*?)\\1(?:\\h++#.*)?");
    private static final Pattern OPEN_QUOTE = Pattern.compile("(?s)([\"'])(?!.*\\1).*");
    private static final Pattern AFTER_QUOTE = Pattern.compile("(?s)\\s*+|\\h++#.*");
    private static final Pattern ESCAPE = Pattern.compile("\\\\[nrt\"$\\\\]");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{[A-Za-z_]\\w*+[}:?+-]");
    private static final Pattern COMMENT = Pattern.compile("\\h#(\\h|$)");

    /** A shell takes {@code a #b} for {@code a}, and Docker takes it whole. Either could be a password. */
    private static final Pattern COMMENT_OR_VALUE = Pattern.compile("\\h#");

    private static final Pattern TYPOGRAPHIC_QUOTES = Pattern.compile("(?s)[\u201C\u201E\u2018].*[\u201C\u201D\u2019]");

    private EnvFile() {}

    public static Map<String, String> parse(String name, String text) {
        return parse(name, text, false);
    }

    /** For a file that another program has read so far, and whose values are stored in its place. */
    public static Map<String, String> parseRefusingExpansions(String name, String text) {
        return parse(name, text, true);
    }

    private static Map<String, String> parse(String name, String text, boolean refuseExpansions) {
        Map<String, String> variables = new LinkedHashMap<>();
        ListIterator<String> lines = ByteOrderMark.strip(text).lines().toList().listIterator();
        while (lines.hasNext()) {
            String line = lines.next().stripLeading();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String place = "Line " + lines.nextIndex() + " of " + Names.oneLine(name);
            Matcher assignment = LINE.matcher(line);
            if (!assignment.matches()) {
                throw CommandFailure.of("bad_input", place + " is not NAME=VALUE.");
            }
            String written = withFurtherLines(assignment.group(2), lines, place);
            String value = value(written, place);
            if (refuseExpansions && isExpandedElsewhere(written.strip(), value)) {
                throw CommandFailure.of(
                        "bad_input",
                        place + " has an escape such as \\n, or a ${NAME}, which only some programs expand. Write out"
                                + " what it stands for or, to keep it as it is, put the value in single quotes.");
            }
            variables.put(assignment.group(1), value);
        }
        return variables;
    }

    /** A quote that its own line leaves open ends at the next one, so that a forgotten quote swallows no quoted value. */
    private static String withFurtherLines(String first, Iterator<String> lines, String place) {
        Matcher open = OPEN_QUOTE.matcher(first.stripLeading());
        if (!open.matches()) {
            return first;
        }
        String quote = open.group(1);
        var written = new StringBuilder(first);
        while (lines.hasNext()) {
            String line = lines.next();
            written.append('\n').append(line);
            if (line.contains(quote)) {
                if (AFTER_QUOTE.matcher(line.substring(line.indexOf(quote) + 1)).matches()) {
                    return written.toString();
                }
                break;
            }
        }
        throw unclosed(place);
    }

    private static boolean isExpandedElsewhere(String written, String value) {
        return !written.startsWith("'")
                && (VARIABLE.matcher(value).find()
                        || (written.startsWith("\"") && ESCAPE.matcher(value).find()));
    }

    private static CommandFailure unclosed(String place) {
        return CommandFailure.of("bad_input", place + " starts a value with a quote, so the same quote must end it.");
    }

    private static String value(String written, String place) {
        String trimmed = written.strip();
        Matcher quoted = QUOTED.matcher(trimmed);
        if (quoted.matches()) {
            return quoted.group(2);
        }
        if (trimmed.startsWith("\"") || trimmed.startsWith("'")) {
            throw unclosed(place);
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

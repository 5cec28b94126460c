package dev.hasp.cli.program;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.CommandOutput;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Warns of 1Password's references. After a move to Hasp, a program would get one as its password and say only "denied". */
public final class LeftoverReferences {
    static final String SCHEME = "op://";
    static final String ADVICE = "Write hasp://VAULT/ITEM/FIELD in its place, without a section.";

    private static final Pattern REFERENCE = Pattern.compile("(?<![A-Za-z0-9+.])" + SCHEME);
    private static final int MAX_LINES_NAMED = 10;

    private LeftoverReferences() {}

    /** It names the lines and quotes none, since the text around a reference may be secret. */
    static void warnOfLines(CommandOutput output, String file, String text) {
        List<String> lines = text.lines().toList();
        List<String> numbers = IntStream.range(0, lines.size())
                .filter(i -> REFERENCE.matcher(lines.get(i)).find())
                .mapToObj(i -> String.valueOf(i + 1))
                .toList();
        if (!numbers.isEmpty()) {
            String named = String.join(", ", numbers.subList(0, Math.min(numbers.size(), MAX_LINES_NAMED)));
            String more = numbers.size() > MAX_LINES_NAMED ? " and more" : "";
            warn(output, file + ", on " + (numbers.size() == 1 ? "line " : "lines ") + named + more + ",");
        }
    }

    public static void warnOfVariable(CommandOutput output, String name, String value) {
        if (REFERENCE.matcher(value).find()) {
            warn(output, name);
        }
    }

    private static void warn(CommandOutput output, String place) {
        output.note(
                Names.oneLine(place) + " holds an op:// reference of 1Password's, which is left as it is. " + ADVICE);
    }
}

package dev.hasp.cli.program;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.Failure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of {@code NAME=VALUE} lines. A value loses one pair of quotes around it, and nothing in it is expanded. */
final class EnvFile {
    private static final Pattern LINE = Pattern.compile("(?s)(?:export\\s+)?([A-Za-z_][\\w.]*+)\\s*=\\s*(.*)");
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*)\\1");

    private EnvFile() {}

    static Map<String, String> parse(String name, String text) {
        Map<String, String> variables = new LinkedHashMap<>();
        List<String> lines =
                text.replaceFirst("^\uFEFF", "").lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String place = "Line " + (i + 1) + " of " + Names.oneLine(name);
            Matcher assignment = LINE.matcher(line);
            if (!assignment.matches()) {
                throw Failure.of("bad_input", place + " is not NAME=VALUE.");
            }
            String value = assignment.group(2);
            Matcher quoted = QUOTED.matcher(value);
            if (quoted.matches()) {
                value = quoted.group(2);
            } else if (value.startsWith("\"") || value.startsWith("'")) {
                throw Failure.of("bad_input", place + " must end with the quote that starts its value.");
            }
            variables.put(assignment.group(1), value);
        }
        return variables;
    }
}

package dev.hasp.cli.item;

import dev.hasp.cli.shell.ByteOrderMark;
import dev.hasp.cli.shell.Shell;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** How {@code add}, {@code edit} and {@code set} read a field's value. */
final class ValueInput {
    /** What {@code echo} or an editor puts around one line. Several lines are a file, such as a key, that needs its end. */
    private static final Pattern ONE_LINE = Pattern.compile("[^\\n]*+(\\n[\\r\\n]*+)?");

    @Option(names = "--raw", description = "Keep every byte of stdin, even a single line's newline.")
    boolean raw;

    String read(Shell shell, String prompt) {
        return shell.terminal().isStdin() ? shell.terminal().askHidden(prompt) : valueOf(shell.readAllOfStdin());
    }

    String valueOf(String piped) {
        Matcher line = ONE_LINE.matcher(ByteOrderMark.strip(piped));
        return raw || !line.matches() ? piped : line.group().replaceFirst("\\r?\\n\\z", "");
    }
}

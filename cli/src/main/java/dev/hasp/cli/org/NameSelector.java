package dev.hasp.cli.org;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.TextTable;
import dev.hasp.client.NameQuery;
import java.util.List;
import java.util.function.Function;

/** Picks exactly one of several things by what the user typed. */
public final class NameSelector {
    private NameSelector() {}

    /**
     * Goes by {@link NameQuery}, and words a miss or a tie for the command's user.
     *
     * @param kind {@code org} or {@code vault}, whose {@code list} command shows the candidates
     * @param names each spelling that a candidate answers to, the fullest first
     */
    public static <T> T of(
            String kind, String wanted, List<T> all, Function<T, Object> id, Function<T, List<String>> names) {
        List<T> matches = new NameQuery(wanted).matches(all, id, names);
        if (matches.isEmpty()) {
            throw CommandFailure.of(
                    "not_found",
                    "There is no " + kind + " \"" + Names.oneLine(wanted) + "\". `hasp " + kind
                            + " list` shows yours.");
        }
        if (matches.size() > 1) {
            var table = new TextTable();
            matches.forEach(match ->
                    table.row("", id.apply(match).toString(), names.apply(match).get(0)));
            throw CommandFailure.of(
                    "ambiguous",
                    matches.size() + " " + kind + "s match \"" + Names.oneLine(wanted) + "\". Give one of these:\n"
                            + table.toString().stripTrailing());
        }
        return matches.get(0);
    }
}

package dev.hasp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The other words that people try for a command, because {@code op}, {@code bw} or {@code git} taught them. */
final class Synonyms {
    private static final Map<String, List<String>> OF_A_NAME = Map.of(
            "list", List.of("ls"),
            "add", List.of("create"),
            "create", List.of("add"),
            "send", List.of("create", "add"),
            "get", List.of("show"),
            "show", List.of("get"),
            "rm", List.of("remove", "delete"),
            "remove", List.of("rm", "delete"),
            "delete", List.of("rm", "remove"),
            "withdraw", List.of("rm", "remove", "delete"));

    private Synonyms() {}

    /** Spells out {@code help COMMAND}, {@code version} and {@code ls}, which stand for other command lines. */
    static String[] spelledOut(String... args) {
        List<String> line = new ArrayList<>(List.of(args));
        int first = (int) line.stream().takeWhile("--json"::equals).count();
        if (line.indexOf("help") == first) {
            // `help help` has no page of its own.
            line.subList(first, line.lastIndexOf("help") == first + 1 ? first + 2 : first + 1)
                    .clear();
            line.add(line.contains("--") ? line.indexOf("--") : line.size(), "--help");
        }
        if (line.indexOf("version") == first) {
            line.set(first, "--version");
        } else if (line.indexOf("ls") == first || line.indexOf("list") == first) {
            line.add(first, "item");
        }
        return line.toArray(String[]::new);
    }

    /** A word that could mean two commands of a group, as {@code group rm} could, means neither. */
    static void addTo(CommandLine group) {
        List<CommandLine> commands =
                group.getSubcommands().values().stream().distinct().toList();
        List<String> words = commands.stream()
                .flatMap(command -> Stream.concat(Stream.of(command.getCommandName()), of(command)))
                .toList();
        for (CommandLine command : commands) {
            Stream<String> free = of(command).filter(word -> words.indexOf(word) == words.lastIndexOf(word));
            String[] own = command.getCommandSpec().aliases();
            command.getCommandSpec().aliases(Stream.concat(Stream.of(own), free).toArray(String[]::new));
            addTo(command);
        }
    }

    private static Stream<String> of(CommandLine command) {
        return OF_A_NAME.getOrDefault(command.getCommandName(), List.of()).stream();
    }
}

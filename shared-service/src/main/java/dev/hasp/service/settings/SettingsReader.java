package dev.hasp.service.settings;

import dev.hasp.service.startup.StartupException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Reads settings one by one, collecting the wrong values so that the operator hears of all of them at once. */
final class SettingsReader {
    /** These belong to the command line, which often shares a shell with the server. */
    private static final List<String> CLIENT_NAMES =
            List.of("HASP_HOME", "HASP_PASSWORD", "HASP_NEW_PASSWORD", "HASP_CODE", "HASP_SERVER", "HASP_SESSION");

    private final Map<String, String> environment;
    private final List<String> known = new ArrayList<>(CLIENT_NAMES);
    private final List<String> errors = new ArrayList<>();

    SettingsReader(Map<String, String> environment) {
        this.environment = environment;
    }

    /** An empty value counts as unset, since that is what a template or a Compose file makes of one. */
    <T> Optional<T> read(String name, Function<String, T> parser) {
        known.add(name);
        try {
            return Optional.ofNullable(environment.get(name))
                    .map(String::strip)
                    .filter(value -> !value.isEmpty())
                    .map(parser);
        } catch (IllegalArgumentException e) {
            errors.add(name + " is wrong: " + e.getMessage() + ".");
            return Optional.empty();
        }
    }

    void finish(Consumer<String> warnings) {
        environment.keySet().stream()
                .filter(name -> name.toUpperCase(Locale.ROOT).startsWith("HASP_") && !name.startsWith("HASP_TEST_"))
                .filter(name -> !known.contains(name))
                .sorted()
                .forEach(name -> warnings.accept(name + " is not a setting and is ignored." + suggestion(name)));
        if (!errors.isEmpty()) {
            throw new StartupException(String.join("\n", errors));
        }
    }

    private String suggestion(String name) {
        String typed = name.toUpperCase(Locale.ROOT);
        Function<String, Integer> distance =
                candidate -> LevenshteinDistance.getDefaultInstance().apply(typed, candidate);
        return known.stream()
                .filter(candidate -> distance.apply(candidate) <= candidate.length() / 3 || candidate.startsWith(typed))
                .min(Comparator.comparing(distance))
                .map(candidate -> " Did you mean " + candidate + "?")
                .orElse("");
    }
}

package dev.hasp.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.fixture.ServerProcess;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A command line. It sees none of the caller's variables but a few, and so none of their clusters or databases. */
public record Program(List<String> words, Map<String, String> environment) {
    public static final Path ROOT = Path.of(System.getProperty("hasp.root"));

    private static final List<String> INHERITED = List.of("PATH", "JAVA_HOME");

    public record Outcome(int status, String out, String err) {}

    /** Skips the test where the program is absent, except in CI, where that is a failure. */
    public static Program installed(String name, String condaPackage) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        String notice = name + " is not on PATH. It is in conda-forge's package " + condaPackage + ".";
        if (found.isEmpty() && System.getenv("CI") == null) {
            System.err.println("Skipped: " + notice);
            Assumptions.abort(notice);
        }
        return at(found.orElseThrow(() -> new AssertionError(notice)));
    }

    public static Program at(Path file) {
        return new Program(List.of(file.toString()), Map.of());
    }

    public static Program ofProject(String path) {
        return at(ROOT.resolve(path));
    }

    /** A JVM that starts quickly, and resolves no name that {@code hosts} does not hold. */
    public static Program java(Path hosts) {
        return at(Path.of(System.getProperty("java.home"), "bin", "java"))
                .with("-Xmx384m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djdk.net.hosts.file=" + hosts)
                .with("-XX:MetaspaceSize=128m")
                .with((Object[]) ServerProcess.QUICK_START.split(" "));
    }

    public Program with(Object... arguments) {
        List<String> all = new ArrayList<>(words);
        Stream.of(arguments).map(Object::toString).forEach(all::add);
        return new Program(all, environment);
    }

    public Program setting(Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(variables);
        return new Program(words, all);
    }

    /** What it prints. It must succeed. */
    public String output() {
        return output("");
    }

    public String output(String input) {
        Outcome outcome = run(input);
        assertThat(outcome.status()).as("%s: %s", words, outcome.err()).isZero();
        return outcome.out();
    }

    public Outcome run(String input) {
        try (Folder files = new Folder()) {
            Process process = builder()
                    .redirectInput(files.write("in", input).toFile())
                    .redirectOutput(files.resolve("out").toFile())
                    .redirectError(files.resolve("err").toFile())
                    .start();
            return new Outcome(process.onExit().join().exitValue(), files.read("out"), files.read("err"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ProcessBuilder builder() {
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().keySet().retainAll(INHERITED);
        builder.environment().putAll(environment);
        return builder;
    }
}

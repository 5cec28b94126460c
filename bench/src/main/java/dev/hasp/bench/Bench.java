package dev.hasp.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.TreeSet;

/** {@code bench/run NAME [SAMPLES]}. */
public final class Bench {

    /** Prints its figures, and gives whether they meet its target. */
    @FunctionalInterface
    interface Benchmark {
        boolean run(Server server, int samples) throws IOException, InterruptedException;
    }

    private static final Map<String, Benchmark> ALL = Map.of("enumeration", Enumeration::run);
    private static final int SAMPLES = 200;

    private Bench() {}

    public static void main(String... arguments) throws IOException, InterruptedException {
        if (!String.join(" ", arguments).matches("[a-z]+( [1-9][0-9]{0,5})?") || !ALL.containsKey(arguments[0])) {
            System.err.println("Usage: bench/run " + String.join("|", new TreeSet<>(ALL.keySet())) + " [SAMPLES]");
            System.exit(2);
        }
        int samples = arguments.length == 2 ? Integer.parseInt(arguments[1]) : SAMPLES;
        boolean met = requireNonNull(ALL.get(arguments[0])).run(Server.start(), samples);
        System.exit(met ? 0 : 1);
    }
}

package dev.hasp.bench.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What Linux tells of a process in {@code /proc}. One that has ended has used nothing. */
public final class ProcFiles {

    private static final int MILLIS_PER_TICK = 10;

    /** @param cpuMillis with that of the children that have ended, such as PostgreSQL's closed connections */
    record Stat(long pid, String name, char state, long parent, long ownMillis, long cpuMillis) {

        static Stat parse(String line) {
            int nameStart = line.indexOf('(');
            int nameEnd = line.lastIndexOf(')');
            String[] fields = line.substring(nameEnd + 2).split(" ", 16);
            long own = Long.parseLong(fields[11]) + Long.parseLong(fields[12]);
            long children = Long.parseLong(fields[13]) + Long.parseLong(fields[14]);
            return new Stat(
                    Long.parseLong(line.substring(0, nameStart - 1)),
                    line.substring(nameStart + 1, nameEnd),
                    fields[0].charAt(0),
                    Long.parseLong(fields[1]),
                    own * MILLIS_PER_TICK,
                    (own + children) * MILLIS_PER_TICK);
        }
    }

    private ProcFiles() {}

    static List<Stat> processes() {
        return stats("/proc");
    }

    static List<Stat> threads(long pid) {
        return stats("/proc/" + pid + "/task");
    }

    /** Of a file that parts them with zero bytes: {@code cmdline} or {@code environ}. */
    static List<String> words(long pid, String file) throws IOException {
        return List.of(Files.readString(Path.of("/proc/" + pid, file)).split("\0"));
    }

    static Optional<Stat> thread(long pid, long thread) {
        return read("/proc/" + pid + "/task/" + thread + "/stat").map(Stat::parse);
    }

    /** Java takes a process that has ended for alive until its parent has collected it. */
    static boolean isRunning(long pid) {
        return thread(pid, pid).filter(stat -> stat.state() != 'Z').isPresent();
    }

    public static double residentMegabytes(long pid) {
        return megabytes(pid, "VmRSS:");
    }

    static double peakMegabytes(long pid) {
        return megabytes(pid, "VmHWM:");
    }

    /** The roots with all their descendants. */
    static List<Stat> family(List<Stat> all, Collection<Long> roots) {
        Set<Long> members = new HashSet<>(roots);
        for (int before = -1; before < members.size(); ) {
            before = members.size();
            all.stream().filter(stat -> members.contains(stat.parent())).forEach(stat -> members.add(stat.pid()));
        }
        return all.stream().filter(stat -> members.contains(stat.pid())).toList();
    }

    private static double megabytes(long pid, String field) {
        return read("/proc/" + pid + "/status").stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith(field))
                .mapToDouble(line -> Long.parseLong(line.replaceAll("[^0-9]", "")) / 1024.0)
                .sum();
    }

    private static List<Stat> stats(String folder) {
        return Stream.ofNullable(new File(folder).list())
                .flatMap(Stream::of)
                .filter(name -> Character.isDigit(name.charAt(0)))
                .flatMap(name -> read(folder + "/" + name + "/stat").stream())
                .map(Stat::parse)
                .toList();
    }

    private static Optional<String> read(String file) {
        try {
            return Optional.of(new String(Files.readAllBytes(Path.of(file)), UTF_8))
                    .filter(text -> !text.isEmpty());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}

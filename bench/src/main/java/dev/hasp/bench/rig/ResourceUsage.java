package dev.hasp.bench.rig;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;

/**
 * The CPU that a server has used up to a moment, or between two. Each process counts with its children.
 *
 * @param applications milliseconds by the name of the process
 * @param stores the same
 * @param compilerMillis the part of the applications' time that their JVMs spent on compiling
 * @param peakMegabytes the most that was resident in each application since its start, summed
 */
public record ResourceUsage(
        Map<String, Double> applications, Map<String, Double> stores, double compilerMillis, double peakMegabytes) {

    public static ResourceUsage of(RunningServer server) {
        List<ProcFiles.Stat> all = ProcFiles.processes();
        // Standalone's PostgreSQL is its child.
        List<Long> ofStores = ProcFiles.family(all, server.stores().values()).stream()
                .map(ProcFiles.Stat::pid)
                .toList();
        return new ResourceUsage(
                millis(all, server.applications(), pid -> !ofStores.contains(pid)),
                millis(all, server.stores(), pid -> true),
                server.applications().values().stream()
                        .flatMap(pid -> ProcFiles.threads(pid).stream())
                        .filter(thread -> thread.name().matches("C[12] Compiler.*"))
                        .mapToLong(ProcFiles.Stat::ownMillis)
                        .sum(),
                server.applications().values().stream()
                        .mapToDouble(ProcFiles::peakMegabytes)
                        .sum());
    }

    /** What each of that many operations has cost since the earlier moment. */
    public ResourceUsage since(ResourceUsage earlier, long operations) {
        return new ResourceUsage(
                difference(applications, earlier.applications, operations),
                difference(stores, earlier.stores, operations),
                // A compiler thread that ends takes its count with it.
                Math.max(0, compilerMillis - earlier.compilerMillis) / operations,
                peakMegabytes);
    }

    private static Map<String, Double> millis(List<ProcFiles.Stat> all, Map<String, Long> roots, LongPredicate counts) {
        Map<String, Double> millis = new TreeMap<>();
        roots.forEach((name, root) -> millis.put(
                name,
                ProcFiles.family(all, List.of(root)).stream()
                        .filter(process -> counts.test(process.pid()))
                        .mapToDouble(ProcFiles.Stat::cpuMillis)
                        .sum()));
        return millis;
    }

    private static Map<String, Double> difference(Map<String, Double> now, Map<String, Double> then, long operations) {
        Map<String, Double> each = new TreeMap<>(now);
        each.replaceAll((name, millis) -> (millis - then.getOrDefault(name, 0.0)) / operations);
        return each;
    }
}

package dev.hasp.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that one run has found. */
public final class Report {

    public static final int FAILED = 1;
    public static final int MISSED = 3;

    private static final int IDLE_MEGABYTES = 250;
    private static final int LOADED_MEGABYTES = 360;

    private record Row(Shape shape, Protocol protocol, Workload workload) {}

    private final Map<Row, Figures> rows = new TreeMap<>(
            Comparator.comparing(Row::shape).thenComparing(Row::protocol).thenComparing(Row::workload));
    private final Map<Shape, Double> idle = new EnumMap<>(Shape.class);
    /** Of all rounds, since the compiler takes most memory in the first. */
    private final Map<Shape, Double> peaks = new EnumMap<>(Shape.class);

    private final List<Target> further = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private final Consumer<String> progress;
    private Optional<Capacity> capacity = Optional.empty();

    public Report(Consumer<String> progress) {
        this.progress = progress;
    }

    /** A later round takes the place of an earlier one, but no failure is forgotten. */
    public void add(Shape shape, Protocol protocol, Workload workload, Figures figures) {
        rows.put(new Row(shape, protocol, workload), figures);
        peaks.merge(shape, figures.peakMegabytes(), Math::max);
        check(shape.title() + ", " + protocol.title() + ", " + workload.word(), figures);
    }

    public void add(Target target) {
        further.add(target);
    }

    public void add(Capacity measured) {
        capacity = Optional.of(measured);
    }

    /** Takes note of a window's failures. Gives its cost without compiling, which would favour the later of two. */
    public double check(String work, Figures figures) {
        progress.accept(work + ": " + figures);
        figures.errors().forEach((error, count) -> failures.add(work + ": " + count + " times " + error));
        if (figures.operations() == 0) {
            failures.add(work + ": no operation finished");
        }
        return figures.cost() - figures.compilerMillis();
    }

    public void idle(Shape shape, double megabytes) {
        idle.put(shape, megabytes);
    }

    public void note(String text) {
        notes.add(text);
        progress.accept(text);
    }

    public void fail(String text) {
        failures.add(text);
        progress.accept("FAILED " + text);
    }

    /** NaN if it was not measured. */
    public double cost(Shape shape, Protocol protocol, Workload workload) {
        return sound(shape, protocol, workload).map(Figures::cost).orElse(Double.NaN);
    }

    public int exitStatus() {
        boolean isMissed = Stream.concat(besidePadloc().stream(), further.stream())
                .anyMatch(target -> target.verdict() == Target.Verdict.MISSED);
        return !failures.isEmpty() ? FAILED : isMissed ? MISSED : 0;
    }

    public String markdown() {
        return Stream.of(
                        section("Standalone beside Padloc", Target.table("Padloc 4.3", besidePadloc())),
                        section("Further targets", Target.table("Against", further)),
                        section("Every workload", workloads()),
                        section("Memory", memory()),
                        section("Ten million accounts", tenMillion()),
                        section("This run", list(notes)),
                        section("Failures", list(failures)))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private List<Target> besidePadloc() {
        List<Target> targets = new ArrayList<>();
        rows.keySet().stream()
                .filter(row -> row.shape() == Shape.STANDALONE && row.workload() != Workload.CONTEND)
                .sorted(Comparator.comparing(Row::workload))
                .forEach(row -> targets.add(Target.timesLess(
                        row.workload().title() + ", " + row.protocol().title(),
                        cost(row.shape(), row.protocol(), row.workload()),
                        cost(Shape.PADLOC, Protocol.PADLOC, row.workload()),
                        row.workload().factor(row.protocol()))));
        if (idle.containsKey(Shape.STANDALONE)) {
            targets.add(Target.atMost(
                    "Memory, idle", idleOf(Shape.STANDALONE), idleOf(Shape.PADLOC), "MB", IDLE_MEGABYTES));
            targets.add(Target.atMost(
                    "Memory, under load", peakOf(Shape.STANDALONE), peakOf(Shape.PADLOC), "MB", LOADED_MEGABYTES));
        }
        return targets;
    }

    private Table workloads() {
        var table = new Table(
                "Server",
                "Protocol",
                "Work",
                "Per second",
                "p50 ms",
                "p99 ms",
                "CPU ms",
                "Server's",
                "Stores'",
                "Compiling",
                "Peak MB",
                "Failed");
        rows.forEach((row, figures) -> table.add(
                row.shape().title(),
                row.protocol().name().toLowerCase(Locale.ROOT),
                row.workload().word(),
                Table.number(figures.perSecond()),
                Table.number(figures.p50()),
                Table.number(figures.p99()),
                Table.number(figures.serverMillis() + figures.storeMillis()),
                Table.number(figures.serverMillis()),
                Table.number(figures.storeMillis()),
                Table.number(row.shape() == Shape.PADLOC ? Double.NaN : figures.compilerMillis()),
                Table.number(figures.peakMegabytes()),
                Long.toString(figures.errors().values().stream().reduce(0L, Long::sum))));
        return table;
    }

    private Table memory() {
        var table = new Table("Server, without its stores", "Idle", "Under load");
        idle.forEach((shape, megabytes) ->
                table.add(shape.title(), Table.number(megabytes, "MB"), Table.number(peakOf(shape), "MB")));
        return table;
    }

    private String tenMillion() {
        return capacity.map(measured -> measured.markdown(
                        work -> sound(Shape.STANDALONE, Protocol.NATIVE, work),
                        work -> sound(Shape.CLUSTER, Protocol.NATIVE, work)))
                .orElse("");
    }

    private Optional<Figures> sound(Shape shape, Protocol protocol, Workload workload) {
        return Optional.ofNullable(rows.get(new Row(shape, protocol, workload)))
                .filter(figures -> !Double.isNaN(figures.cost()));
    }

    private double idleOf(Shape shape) {
        return idle.getOrDefault(shape, Double.NaN);
    }

    private double peakOf(Shape shape) {
        return peaks.getOrDefault(shape, Double.NaN);
    }

    private static String list(List<String> lines) {
        return lines.stream().map(line -> "- " + line.strip() + "\n").collect(Collectors.joining());
    }

    private static String section(String title, Object body) {
        return body.toString().isEmpty() ? "" : "### " + title + "\n\n" + body;
    }
}

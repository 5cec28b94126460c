package dev.hasp.bench.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that one run has found. */
public final class BenchReport {

    public static final int FAILED = 1;
    public static final int MISSED = 3;

    private static final int IDLE_MEGABYTES = 250;
    private static final int LOADED_MEGABYTES = 360;
    private static final double LOGIN_OVER_ARITHMETIC = 1.5;

    private final LoadTables load = new LoadTables();
    private final Map<ServerShape, Double> idle = new EnumMap<>(ServerShape.class);
    private final List<PerformanceTarget> further = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private final Consumer<String> progress;
    private Optional<CapacityEstimate> capacity = Optional.empty();

    public BenchReport(Consumer<String> progress) {
        this.progress = progress;
    }

    public void add(LoadRow row, LoadRound round) {
        load.add(row, round);
        check(row.toString(), round.window());
    }

    public void addFirstMinute(LoadRow row, WindowFigures window) {
        load.addFirstMinute(row, window);
        check("First minute, " + row, window);
    }

    public void add(PerformanceTarget target) {
        further.add(target);
    }

    public void add(CapacityEstimate measured) {
        capacity = Optional.of(measured);
    }

    /** Takes note of a window's failures. Gives its cost without compiling, which would favour the later of two. */
    public double check(String work, WindowFigures figures) {
        progress.accept(work + ": " + figures);
        figures.errors().forEach((error, count) -> failures.add(work + ": " + count + " times " + error));
        if (figures.operations() == 0) {
            failures.add(work + ": no operation finished");
        }
        return figures.cost() - figures.compilerMillis();
    }

    public void idle(ServerShape shape, double megabytes) {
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

    public int exitStatus() {
        boolean isMissed = load.missesATarget()
                || targets().stream().anyMatch(target -> target.verdict() == PerformanceTarget.Verdict.MISSED);
        return !failures.isEmpty() ? FAILED : isMissed ? MISSED : 0;
    }

    public String markdown() {
        return Stream.of(
                        section("The cluster beside Padloc", load.ratios(ServerShape.CLUSTER)),
                        section("Standalone beside Padloc", load.ratios(ServerShape.STANDALONE)),
                        section("Costs and floors", load.floors()),
                        section("The first minute of new replicas", load.firstMinute()),
                        section("Further targets", PerformanceTarget.table(targets())),
                        section("Every workload", load.workloads()),
                        section("Memory", memory()),
                        section("Ten million accounts", tenMillion()),
                        section("This run", list(notes)),
                        section("Failures", list(failures)))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** Standalone's that follow from the load, and those of the other parts. */
    private List<PerformanceTarget> targets() {
        List<PerformanceTarget> targets = new ArrayList<>();
        for (ClientProtocol protocol : ClientProtocol.values()) {
            load.mean(new LoadRow(ServerShape.STANDALONE, protocol, Workload.LOGIN))
                    .ifPresent(login -> targets.add(PerformanceTarget.within(
                            "Standalone's login, " + protocol.title() + ", against three `modPow` calls",
                            login.window().cost(),
                            login.bare().arithmeticMillis(),
                            "ms",
                            LOGIN_OVER_ARITHMETIC)));
        }
        if (idle.containsKey(ServerShape.STANDALONE)) {
            targets.add(PerformanceTarget.atMost(
                    "Standalone's memory, idle, against Padloc's",
                    idleOf(ServerShape.STANDALONE),
                    idleOf(ServerShape.PADLOC),
                    "MB",
                    IDLE_MEGABYTES));
            targets.add(PerformanceTarget.atMost(
                    "Standalone's memory, under load, against Padloc's",
                    load.peakMegabytes(ServerShape.STANDALONE),
                    load.peakMegabytes(ServerShape.PADLOC),
                    "MB",
                    LOADED_MEGABYTES));
        }
        targets.addAll(further);
        return targets;
    }

    private MarkdownTable memory() {
        var table = new MarkdownTable("Server, without its stores", "Idle", "Under load");
        idle.forEach((shape, megabytes) -> table.add(
                shape.title(),
                MarkdownTable.number(megabytes, "MB"),
                MarkdownTable.number(load.peakMegabytes(shape), "MB")));
        return table;
    }

    private String tenMillion() {
        return capacity.map(measured -> measured.markdown(
                        work -> sound(ServerShape.STANDALONE, work), work -> sound(ServerShape.CLUSTER, work)))
                .orElse("");
    }

    private Optional<WindowFigures> sound(ServerShape shape, Workload workload) {
        return load.mean(new LoadRow(shape, ClientProtocol.NATIVE, workload))
                .map(LoadRound::window)
                .filter(figures -> !Double.isNaN(figures.cost()));
    }

    private double idleOf(ServerShape shape) {
        return idle.getOrDefault(shape, Double.NaN);
    }

    private static String list(List<String> lines) {
        return lines.stream().map(line -> "- " + line.strip() + "\n").collect(Collectors.joining());
    }

    private static String section(String title, Object body) {
        return body.toString().isEmpty() ? "" : "### " + title + "\n\n" + body;
    }
}

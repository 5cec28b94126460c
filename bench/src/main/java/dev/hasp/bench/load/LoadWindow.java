package dev.hasp.bench.load;

import static java.util.Objects.requireNonNullElse;

import dev.hasp.bench.report.Statistics;
import dev.hasp.bench.report.WindowFigures;
import dev.hasp.bench.rig.ResourceUsage;
import dev.hasp.bench.rig.RunningServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Clients that each start an operation as soon as their last has ended. */
public final class LoadWindow {

    /** Events and notices are sent after the answer, and are part of its cost. */
    private static final Duration AFTERMATH = Duration.ofMillis(200);

    private final List<Double> millis = Collections.synchronizedList(new ArrayList<>());
    private final Map<String, Long> errors = new ConcurrentHashMap<>();

    private LoadWindow() {}

    /** A warm-up, and one window. A failure counts in the warm-up too. */
    public static WindowFigures measure(RunningServer server, List<? extends LoadOperation> clients, LoadSettings pace)
            throws IOException, InterruptedException {
        Map<String, Long> errors =
                new HashMap<>(repeat(clients, Duration.ofSeconds(pace.warmUp())).errors());
        return measure(server, () -> {
            LoadOutcome seen = repeat(clients, pace.windowLength());
            seen.errors().forEach((error, count) -> errors.merge(error, count, Long::sum));
            return new LoadOutcome(seen.operations(), seen.opsPerSecond(), seen.p50Ms(), seen.p99Ms(), errors);
        });
    }

    /** With what the server's processes used meanwhile. */
    public static WindowFigures measure(RunningServer server, LoadDriver.Prepared load)
            throws IOException, InterruptedException {
        ResourceUsage before = ResourceUsage.of(server);
        LoadOutcome seen = load.run();
        Thread.sleep(AFTERMATH.toMillis());
        ResourceUsage each = ResourceUsage.of(server).since(before, seen.operations());
        return new WindowFigures(
                seen.operations(),
                requireNonNullElse(seen.opsPerSecond(), Double.NaN),
                requireNonNullElse(seen.p50Ms(), Double.NaN),
                requireNonNullElse(seen.p99Ms(), Double.NaN),
                each.applications(),
                each.compilerMillis(),
                each.stores(),
                each.peakMegabytes(),
                seen.errors());
    }

    public static LoadOutcome repeat(List<? extends LoadOperation> clients, Duration length)
            throws InterruptedException {
        long end = System.nanoTime() + length.toNanos();
        return new LoadWindow()
                .run(clients.stream()
                        .<Supplier<@Nullable LoadOperation>>map(
                                client -> () -> System.nanoTime() - end < 0 ? client : null)
                        .toList());
    }

    static LoadOutcome eachOnce(List<LoadOperation> operations, int clients) throws InterruptedException {
        Queue<LoadOperation> left = new ConcurrentLinkedQueue<>(operations);
        Supplier<@Nullable LoadOperation> next = left::poll;
        return new LoadWindow().run(Collections.nCopies(clients, next));
    }

    /** @param clients each gives its next operation, or null when it is done */
    private LoadOutcome run(List<Supplier<@Nullable LoadOperation>> clients) throws InterruptedException {
        long start = System.nanoTime();
        List<Thread> threads =
                clients.stream().map(client -> new Thread(() -> work(client))).toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        return new LoadOutcome(
                millis.size(),
                millis.size() * 1e9 / (System.nanoTime() - start),
                Statistics.median(millis),
                Statistics.percentile(millis, 99),
                Map.copyOf(errors));
    }

    private void work(Supplier<@Nullable LoadOperation> client) {
        for (LoadOperation next = client.get(); next != null; next = client.get()) {
            try {
                millis.add(next.run().toNanos() / 1e6);
            } catch (RuntimeException e) {
                errors.merge(e.toString(), 1L, Long::sum);
            }
        }
    }
}

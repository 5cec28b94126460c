package dev.hasp.bench.load;

import dev.hasp.bench.report.Figures;
import dev.hasp.bench.report.Statistics;
import dev.hasp.bench.rig.Meter;
import dev.hasp.bench.rig.Server;
import dev.hasp.bench.rig.Usage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Clients that each start an operation as soon as their last has ended. */
public final class Window {

    private final List<Double> millis = Collections.synchronizedList(new ArrayList<>());
    private final Map<String, Long> errors = new ConcurrentHashMap<>();

    private Window() {}

    /** A failure counts in the warm-up too. */
    public static Figures measure(Server server, List<Operation> clients, Pace pace) throws InterruptedException {
        var window = new Window();
        try (Meter meter = Meter.on(server)) {
            window.run(clients, pace.warmUp());
            window.millis.clear();
            long start = meter.sample().nanoTime();
            window.run(clients, pace.window());
            Usage used = meter.since(start);
            int count = window.millis.size();
            return new Figures(
                    count,
                    count * 1e9 / used.nanoTime(),
                    Statistics.median(window.millis),
                    Statistics.percentile(window.millis, 99),
                    used.serverMillis() / count,
                    used.compilerMillis() / count,
                    used.storeMillis() / count,
                    used.megabytes(),
                    Map.copyOf(window.errors));
        }
    }

    private void run(List<Operation> clients, int seconds) throws InterruptedException {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        List<Thread> threads = clients.stream()
                .map(client -> new Thread(() -> repeat(client, end)))
                .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private void repeat(Operation client, long end) {
        while (System.nanoTime() - end < 0) {
            try {
                millis.add(client.run().toNanos() / 1e6);
            } catch (RuntimeException e) {
                errors.merge(e.toString(), 1L, Long::sum);
            }
        }
    }
}

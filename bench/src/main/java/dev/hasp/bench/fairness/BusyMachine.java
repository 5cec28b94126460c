package dev.hasp.bench.fairness;

import dev.hasp.bench.load.TimedHttpClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Reads one path on 32 connections until it is stopped. It drops what it gets, to leave the cores to the server. */
final class BusyMachine {

    private static final int CONNECTIONS = 32;

    private final TimedHttpClient wire;
    private final String path;
    private final boolean waitsWhenTold;
    private final Map<String, Long> answers = new ConcurrentSkipListMap<>();

    BusyMachine(TimedHttpClient wire, String path, boolean waitsWhenTold) {
        this.wire = wire;
        this.path = path;
        this.waitsWhenTold = waitsWhenTold;
    }

    /** Ends when the last answer has arrived. */
    @FunctionalInterface
    interface Running {
        void stop() throws InterruptedException;
    }

    Running start() {
        var stopped = new CountDownLatch(1);
        List<Thread> threads = Stream.generate(() -> new Thread(() -> readUntil(stopped)))
                .limit(CONNECTIONS)
                .toList();
        threads.forEach(Thread::start);
        return () -> {
            stopped.countDown();
            for (Thread thread : threads) {
                thread.join();
            }
        };
    }

    /** How often it got each status, or none. */
    Map<String, Long> answers() {
        return answers;
    }

    @Override
    public String toString() {
        return "a busy machine that " + (waitsWhenTold ? "obeys" : "ignores") + " `Retry-After`";
    }

    private void readUntil(CountDownLatch stopped) {
        byte[] buffer = new byte[256 * 1024];
        try {
            int pause = 0;
            while (!stopped.await(waitsWhenTold ? pause : 0, TimeUnit.SECONDS)) {
                pause = read(buffer);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Gives the seconds that the server asks it to wait. */
    private int read(byte[] buffer) {
        try {
            HttpURLConnection call = wire.request("GET", path, Map.of(), new byte[0]);
            int status = call.getResponseCode();
            try (InputStream body = status < 400 ? call.getInputStream() : call.getErrorStream()) {
                int count = body == null ? 0 : buffer.length;
                while (count == buffer.length) {
                    count = body.readNBytes(buffer, 0, buffer.length);
                }
            }
            answers.merge(Integer.toString(status), 1L, Long::sum);
            return call.getHeaderFieldInt("Retry-After", 0);
        } catch (IOException e) {
            answers.merge("none", 1L, Long::sum);
            return 0;
        }
    }
}

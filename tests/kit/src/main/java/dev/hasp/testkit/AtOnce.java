package dev.hasp.testkit;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Starts several pieces of work at the same moment. */
public final class AtOnce {
    private AtOnce() {}

    public static <T> List<T> run(int count, IntFunction<T> work) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        CompletableFuture<Void> go = new CompletableFuture<>();
        try {
            List<CompletableFuture<T>> results = IntStream.range(0, count)
                    .mapToObj(i -> go.thenApplyAsync(started -> work.apply(i), threads))
                    .toList();
            go.complete(null);
            return results.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdownNow();
        }
    }
}

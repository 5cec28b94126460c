package dev.hasp.cli.agent;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A signal such as SIGTERM, or an interrupt. After a signal the JVM waits until this is closed, and then exits with 0. */
final class StopRequest implements AutoCloseable {
    private final CountDownLatch signalled = new CountDownLatch(1);
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Thread hook = new Thread(this::onSignal, "hasp-agent-stop");

    StopRequest() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Returns whether it came within that time. */
    boolean await(Duration time) {
        try {
            return signalled.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return true;
        }
    }

    @Override
    public void close() {
        closed.complete(true);
        if (signalled.getCount() > 0) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }

    private void onSignal() {
        signalled.countDown();
        closed.join();
        // The JVM would exit with 143, which a supervisor takes for a failure.
        Runtime.getRuntime().halt(0);
    }
}

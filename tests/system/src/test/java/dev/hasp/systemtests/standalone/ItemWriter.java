package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.vault.VaultFrame;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/** Adds numbered items to one vault as fast as it can, through any outage, and remembers what the server answered. */
final class ItemWriter implements AutoCloseable {
    private final RawUser user;
    private final List<String> acknowledged = new CopyOnWriteArrayList<>();
    private final Set<Integer> statuses = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Void> running;
    private volatile boolean stopping;

    ItemWriter(RawUser user) {
        this.user = user;
        this.running = CompletableFuture.runAsync(this::run, work -> new Thread(work).start());
    }

    void awaitMore(int items) {
        int wanted = acknowledged.size() + items;
        Eventually.until("more writes", () -> acknowledged.size() >= wanted || running.isDone());
        assertThat(running).isNotDone();
    }

    Set<Integer> statuses() {
        return statuses;
    }

    /** Each write builds on a fresh read, so an item that the server lost never comes back. */
    void assertNothingAcknowledgedIsLost() {
        List<String> expected = List.copyOf(acknowledged);
        assertThat(user.vaultText().lines().toList()).containsAll(expected);
    }

    @Override
    public void close() {
        stopping = true;
        running.join();
    }

    private void run() {
        for (int number = 0; !stopping; number++) {
            try {
                if (add("item " + number)) {
                    continue;
                }
            } catch (CompletionException e) {
                assertThat(e).hasCauseInstanceOf(IOException.class);
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private boolean add(String item) {
        Answer read = user.get(user.vaultPath());
        statuses.add(read.status());
        if (read.status() >= 300) {
            return false;
        }
        String items = read.status() == 204
                ? ""
                : new String(
                        VaultFrame.container(read.body())
                                .open(user.account().id().toString(), RawLogin.PRIVATE_KEY),
                        UTF_8);
        Answer written = user.write(read.revision(), user.frame(items + item + "\n"))
                .signedBy(user)
                .send();
        statuses.add(written.status());
        return written.status() == 200 && acknowledged.add(item);
    }
}

package dev.hasp.cli.live;

import dev.hasp.api.resource.Names;
import dev.hasp.api.resource.Revision;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.org.Words;
import dev.hasp.cli.shell.Table;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.live.Change;
import dev.hasp.client.live.ChangeListener;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Prints each change at once, until it has printed enough. */
final class Printer implements ChangeListener {

    private final Context context;
    private final Labels labels;
    private final Predicate<Change> isWanted;
    private final CompletableFuture<Optional<RuntimeException>> end = new CompletableFuture<>();
    private long left;

    Printer(Context context, Labels labels, Predicate<Change> isWanted, long count) {
        this.context = context;
        this.labels = labels;
        this.isWanted = isWanted;
        this.left = count;
    }

    /** Throws what ended the watch, if that came first. */
    void await() {
        Optional<RuntimeException> failure = end.join();
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    @Override
    public void changed(Change change) {
        String name = labels.of(change);
        if (left == 0 || !isWanted.test(change)) {
            return;
        }
        var line = new Line(
                context.shell().clock().instant(),
                Words.of(change.kind()),
                change.id(),
                name,
                change.revision(),
                change.isGone());
        context.output()
                .result(
                        line,
                        "%s  %-7s  %-7s  %s\n"
                                .formatted(
                                        Table.time(line.time()),
                                        line.kind(),
                                        line.gone() ? "gone" : "changed",
                                        Names.oneLine(name)));
        context.output().finish();
        if (--left == 0) {
            end.complete(Optional.empty());
        }
    }

    @Override
    public void interrupted(HaspException cause) {
        context.output().note(cause.getMessage() + ". Trying again; no change will be missed.");
    }

    @Override
    public void resumed() {
        context.output().note("Connected again.");
    }

    @Override
    public void failed(RuntimeException cause) {
        end.complete(Optional.of(cause));
    }

    record Line(
            Instant time,
            String kind,
            UUID id,
            String name,
            @Nullable Revision revision,
            boolean gone) {}
}

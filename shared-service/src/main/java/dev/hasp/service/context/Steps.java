package dev.hasp.service.context;

import dev.hasp.api.error.ProblemException;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The {@code if} and {@code for} of a reactive chain. */
public final class Steps {
    private Steps() {}

    public static Uni<Void> done() {
        return Uni.createFrom().voidItem();
    }

    public static Uni<Void> require(boolean condition, Supplier<ProblemException> refusal) {
        return condition ? done() : Uni.createFrom().failure(refusal.get());
    }

    public static Uni<Void> when(boolean condition, Supplier<Uni<?>> step) {
        return condition ? step.get().replaceWithVoid() : done();
    }

    public static <T> Uni<Void> ifPresent(Optional<T> value, Function<T, Uni<?>> step) {
        return value.map(present -> step.apply(present).replaceWithVoid()).orElseGet(Steps::done);
    }

    /** One after the other. The first failure stops the rest. */
    public static <T> Uni<Void> each(Iterable<T> values, Function<T, Uni<?>> step) {
        return Multi.createFrom()
                .iterable(values)
                .onItem()
                .transformToUniAndConcatenate(value -> step.apply(value).replaceWithVoid())
                .onItem()
                .ignoreAsUni();
    }
}

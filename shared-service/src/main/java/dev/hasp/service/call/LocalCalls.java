package dev.hasp.service.call;

import dev.hasp.service.context.Contexts;
import jakarta.inject.Singleton;
import java.util.function.Supplier;

/** Binds a contract to an implementation in the same process. */
@Singleton
public class LocalCalls {
    private final Contexts contexts;

    LocalCalls(Contexts contexts) {
        this.contexts = contexts;
    }

    /** Each call runs on a fresh context, so that it cannot be taken for a part of the caller's transaction. */
    public <T> T bind(Class<T> contract, Supplier<T> implementation) {
        return Contracts.bind(
                contract,
                (method, arguments) -> contexts.fresh(() -> Contracts.invoke(method, implementation.get(), arguments)));
    }
}

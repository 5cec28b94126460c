package dev.hasp.service.call;

import static java.util.Objects.requireNonNull;

import dev.hasp.service.context.Contexts;
import dev.hasp.service.database.Database;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;

/** Binds a contract to an implementation in the same process, under the rules of a call across the network. */
@Singleton
public class LocalCalls {
    private final Contexts contexts;

    LocalCalls(Contexts contexts) {
        this.contexts = contexts;
    }

    /**
     * Each call runs on a fresh context, so that it cannot join the caller's database session. It is refused inside a
     * transaction, where it would hold a connection while waiting for another.
     */
    public <T> T bind(Class<T> contract, Supplier<T> implementation) {
        return contract.cast(Proxy.newProxyInstance(
                contract.getClassLoader(), new Class<?>[] {contract}, (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.invoke(this, arguments);
                    }
                    return Uni.createFrom().deferred(() -> {
                        if (Database.isInUse()) {
                            throw new IllegalStateException(method.getName() + " was called inside a transaction");
                        }
                        return contexts.fresh(() -> invoke(method, implementation.get(), arguments));
                    });
                }));
    }

    private static Uni<?> invoke(Method method, Object target, Object[] arguments) {
        try {
            return (Uni<?>) method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            return Uni.createFrom().failure(requireNonNull(e.getCause()));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("a contract must be public", e);
        }
    }
}

package dev.hasp.testkit.service;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.cluster.peers.PeerConnections;
import dev.hasp.service.call.ContractProxies;
import io.smallrye.mutiny.Uni;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;

/** The other services, as the one under test sees them. A call for which no answer is set fails the request. */
public final class Peers {
    /** One call that the service made. */
    public record Asked(String route, List<Object> arguments) {
        /** The first argument of this type. */
        public <A> A argument(Class<A> type) {
            return arguments.stream()
                    .filter(type::isInstance)
                    .map(type::cast)
                    .findFirst()
                    .orElseThrow();
        }

        /** The elements of this type in the arguments that are lists. */
        public <A> List<A> list(Class<A> type) {
            return arguments.stream()
                    .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.empty())
                    .filter(type::isInstance)
                    .map(type::cast)
                    .toList();
        }
    }

    /** One method of a contract, whose answer is about to be set. */
    public final class Question<T> {
        private final Method method;

        private Question(Method method) {
            this.method = method;
        }

        /** @param answer runs on the event loop, so it must not block. It refuses by throwing */
        public void thenAnswer(Function<Asked, T> answer) {
            thenAnswerLater(asked -> Uni.createFrom().item(() -> answer.apply(asked)));
        }

        public void thenAnswerLater(Function<Asked, Uni<T>> answer) {
            answers.put(method, answer::apply);
        }

        public void thenReturn(T value) {
            thenAnswer(asked -> value);
        }

        public void thenRefuse(ErrorCode code, String detail) {
            thenAnswerLater(asked -> Uni.createFrom().failure(code.because(detail)));
        }
    }

    private final Map<Method, Function<Asked, Uni<?>>> answers = new ConcurrentHashMap<>();
    private final Set<Service> down = ConcurrentHashMap.newKeySet();
    private final List<Asked> asked = new CopyOnWriteArrayList<>();

    /** @param call only names the method, so its arguments may be null */
    public <C, T> Question<T> when(Class<C> contract, Function<C, Uni<T>> call) {
        AtomicReference<Method> named = new AtomicReference<>();
        call.apply(contract.cast(Proxy.newProxyInstance(
                contract.getClassLoader(), new Class<?>[] {contract}, (proxy, method, arguments) -> {
                    named.set(method);
                    return null;
                })));
        return new Question<>(named.get());
    }

    /** Lets one object answer a whole contract. A later {@link #when} replaces one of its answers. */
    public <C> void use(Class<C> contract, C standIn) {
        for (Method method : contract.getMethods()) {
            answers.put(
                    method,
                    call -> ContractProxies.invoke(
                            method, standIn, call.arguments().toArray()));
        }
    }

    /** Calls to it fail as they do when none of its replicas answers. */
    public void takeDown(Service peer) {
        down.add(peer);
    }

    public void bringUp(Service peer) {
        down.remove(peer);
    }

    /** The calls that this test has caused to one {@link Internal#route}, oldest first. */
    public List<Asked> calls(String route) {
        return asked.stream().filter(call -> call.route().equals(route)).toList();
    }

    void reset() {
        answers.clear();
        down.clear();
        asked.clear();
    }

    /** As the cluster's binding does, it refuses a call inside a transaction. */
    <C> C bind(Class<C> contract, Service owner) {
        return ContractProxies.bind(contract, (method, arguments) -> {
            Asked call = new Asked(method.getAnnotation(Internal.class).route(), Arrays.asList(arguments));
            asked.add(call);
            if (down.contains(owner)) {
                throw PeerConnections.unavailable(owner);
            }
            return Optional.ofNullable(answers.get(method))
                    .orElseThrow(() -> new IllegalStateException("the test has set no answer to " + call.route()))
                    .apply(call);
        });
    }
}

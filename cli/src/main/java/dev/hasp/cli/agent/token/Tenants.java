package dev.hasp.cli.agent.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.cache.VaultCache;
import dev.hasp.cli.cache.VaultListing;
import dev.hasp.client.MachineLogin;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Sha256;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The tokens in use, each known by the digest of its whole text: a token that differs in any way has to log in itself. Only
 * one that the server has accepted takes a place here, so wrong ones push nobody out. It is thread-safe.
 */
public final class Tenants implements AutoCloseable {
    private static final int LOGIN_THREADS = 4;
    private static final int MAX_WAITING_LOGINS = 256;
    private static final int MAX_REMEMBERED = 1024;
    private static final Duration REFUSAL_LIFETIME = Duration.ofSeconds(5);

    /** With four threads, wrong tokens reach the server at most eight times a second. */
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(500);

    private final Function<MachineToken, MachineLogin> opener;
    private final TenantLimits limits;
    private final Clock clock;
    private final ExecutorService logins = Workers.pool("login", LOGIN_THREADS, MAX_WAITING_LOGINS);

    /** Each token queues at most one task for each of its vaults. */
    private final ExecutorService fetches = Workers.pool("fetch", 8, Integer.MAX_VALUE);

    private final Map<Bytes, Tenant> tenants = new HashMap<>();
    private final Map<Bytes, CompletableFuture<Tenant>> arriving = new HashMap<>();
    private final Map<Bytes, Refusal> refusals = new LinkedHashMap<>();

    /** They outlast a login, or a server could end it and then go back unnoticed. */
    private final Map<Bytes, String> pins = new LinkedHashMap<>();

    /** @param opener logs in at the agent's own server, whatever address the token carries */
    public Tenants(Function<MachineToken, MachineLogin> opener, TenantLimits limits, Clock clock) {
        this.opener = opener;
        this.limits = limits;
        this.clock = clock;
    }

    /** Runs {@code work} once the server has confirmed the token and what it may read. It never blocks. */
    public <T> CompletableFuture<T> serve(String token, BiFunction<Tenant, VaultListing, CompletableFuture<T>> work) {
        Bytes digest = Sha256.of(token.getBytes(UTF_8));
        return tenant(digest, token)
                .thenCompose(tenant -> confirmed(digest, tenant).thenCompose(listing -> work.apply(tenant, listing)));
    }

    public synchronized List<Tenant> all() {
        return List.copyOf(tenants.values());
    }

    /** Keeps within the limits. Call it every second or so, from one thread. */
    public void trim() {
        Instant idleSince = clock.instant().minus(limits.idle());
        List<Map.Entry<Bytes, Tenant>> byLastUse = byLastUse();
        long bytes = 0;
        for (Map.Entry<Bytes, Tenant> entry : byLastUse) {
            Tenant tenant = entry.getValue();
            boolean isFirst = bytes == 0;
            bytes += tenant.bytes();
            if (tenant.used().isBefore(idleSince) || (bytes > limits.bytes() && !isFirst)) {
                drop(entry.getKey(), tenant);
            }
        }
    }

    /** An outage can be bridged only from the last confirmation on, so a token that is seldom used needs these. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits, and the cache keeps the outcome.
    public void confirmAll() {
        byLastUse().forEach(entry -> confirmed(entry.getKey(), entry.getValue()));
    }

    /** Ends the sessions, as far as the server answers within three seconds. The others lapse within the hour. */
    @Override
    public void close() {
        logins.shutdownNow();
        CompletableFuture.allOf(all().stream()
                        .map(tenant -> CompletableFuture.runAsync(tenant::logOut, fetches))
                        .toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, 3, TimeUnit.SECONDS)
                .join();
        fetches.shutdownNow();
    }

    private synchronized CompletableFuture<Tenant> tenant(Bytes digest, String text) {
        Instant now = clock.instant();
        Tenant known = tenants.get(digest);
        if (known != null) {
            known.useAt(now);
            return completedFuture(known);
        }
        Refusal refusal = refusals.get(digest);
        if (refusal != null && now.isBefore(refusal.until())) {
            throw refusal.cause();
        }
        return arriving.computeIfAbsent(digest, key -> {
            MachineToken token = parse(text);
            var result = new CompletableFuture<Tenant>();
            logins.execute(() -> arrive(digest, token, result));
            return result;
        });
    }

    private void arrive(Bytes digest, MachineToken token, CompletableFuture<Tenant> result) {
        try {
            result.complete(admit(digest, opener.apply(token)));
        } catch (RuntimeException e) {
            RuntimeException failure = e instanceof RefusedException && !endsToken(e)
                    ? new NoAnswerException(ErrorCode.UNAVAILABLE, String.valueOf(e.getMessage()), e)
                    : e;
            refuse(digest, failure);
            result.completeExceptionally(failure);
            LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
        }
    }

    private synchronized Tenant admit(Bytes digest, MachineLogin login) {
        String pinned = pins.remove(digest);
        if (pinned != null) {
            login.account().adoptPins(pinned);
        }
        if (tenants.size() >= limits.tokens()) {
            Map.Entry<Bytes, Tenant> oldest = byLastUse().get(tenants.size() - 1);
            drop(oldest.getKey(), oldest.getValue());
        }
        var tenant = new Tenant(
                login, new VaultCache(login.account(), fetches, clock, limits.serveStale()), clock.instant());
        arriving.remove(digest);
        tenants.put(digest, tenant);
        return tenant;
    }

    private CompletableFuture<VaultListing> confirmed(Bytes digest, Tenant tenant) {
        return tenant.cache().listing().whenComplete((listing, failed) -> {
            if (failed != null && VaultCache.causeOf(failed) instanceof HaspException refusal && endsToken(refusal)) {
                refuse(digest, refusal);
                drop(digest, tenant);
            }
        });
    }

    /** An outage is not remembered: the next caller tries again. */
    private synchronized void refuse(Bytes digest, RuntimeException cause) {
        arriving.remove(digest);
        if (!VaultCache.isOutage(cause)) {
            remember(refusals, digest, new Refusal(cause, clock.instant().plus(REFUSAL_LIFETIME)));
        }
    }

    private synchronized void drop(Bytes digest, Tenant tenant) {
        if (tenants.remove(digest, tenant)) {
            remember(pins, digest, tenant.account().savePins());
            // Later, since requests that are under way still need the session.
            CompletableFuture.delayedExecutor(15, TimeUnit.SECONDS, fetches).execute(tenant::logOut);
            tenant.cache().close();
        }
    }

    /** The one used last comes first. */
    private synchronized List<Map.Entry<Bytes, Tenant>> byLastUse() {
        return Map.copyOf(tenants).entrySet().stream()
                .sorted(Map.Entry.comparingByValue(
                        Comparator.comparing(Tenant::used).reversed()))
                .toList();
    }

    /** Any other refusal of a login, such as a 404 from a wrong address, says nothing about the token. */
    private static boolean endsToken(RuntimeException failure) {
        return failure instanceof RefusedException refusal
                && Stream.of(
                                ErrorCode.TOKEN_REFUSED,
                                ErrorCode.SUSPENDED,
                                ErrorCode.ACCOUNT_SUSPENDED,
                                ErrorCode.ORG_SUSPENDED)
                        .anyMatch(refusal::is);
    }

    private static MachineToken parse(String text) {
        try {
            return MachineToken.parse(text);
        } catch (IllegalArgumentException e) {
            throw KvException.permissionDenied("invalid token: " + e.getMessage());
        }
    }

    private static <V> void remember(Map<Bytes, V> oldestFirst, Bytes digest, V value) {
        oldestFirst.put(digest, value);
        if (oldestFirst.size() > MAX_REMEMBERED) {
            oldestFirst.remove(oldestFirst.keySet().iterator().next());
        }
    }

    private record Refusal(RuntimeException cause, Instant until) {}
}

package dev.hasp.cli.agent.api;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.hasp.api.machine.Machines;
import dev.hasp.cli.agent.http.Request;
import dev.hasp.cli.agent.http.Responder;
import dev.hasp.cli.agent.http.Response;
import dev.hasp.cli.agent.kv.KvException;
import dev.hasp.cli.agent.token.Tenant;
import dev.hasp.cli.agent.token.Tenants;
import dev.hasp.cli.cache.VaultCache;
import dev.hasp.cli.cache.VaultListing;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Takes each request from its token to its route, and makes an answer of every failure. */
public final class KvApi implements Responder {
    private static final Duration TIME_TO_WRITE = Duration.ofSeconds(30);

    private final Tenants tenants;
    private final AgentMetrics metrics;
    private final Clock clock;
    private final Consumer<String> log;
    private final SecretRoutes secrets;

    public KvApi(Tenants tenants, AgentMetrics metrics, Clock clock, SecureRandom random, Consumer<String> log) {
        this.tenants = tenants;
        this.metrics = metrics;
        this.clock = clock;
        this.log = log;
        this.secrets = new SecretRoutes(tenants, random);
    }

    @Override
    public CompletableFuture<Response> answer(Request request) {
        return answered(() -> route(request)).thenApply(metrics::count);
    }

    @Override
    public Response refusal(int status, String reason) {
        return metrics.count(Answers.errors(status, List.of(reason)));
    }

    private CompletableFuture<Response> route(Request request) {
        return switch (decodedPath(request)) {
            case "/health/live", "/health/ready" -> completedFuture(Answers.plain(200, new Status("UP")));
            case "/metrics" -> completedFuture(metrics.render(tenants.all()));
            default -> route(Call.of(request));
        };
    }

    private CompletableFuture<Response> route(Call call) {
        Optional<Response> open = call.isRead() || call.method().equals("HEAD")
                ? SystemRoutes.open(call.path(), clock.instant())
                : Optional.empty();
        if (open.isPresent()) {
            return completedFuture(open.get());
        } else if (call.path().startsWith("auth/") && !call.path().startsWith("auth/token/")) {
            throw KvException.unsupported("there is no login; give a Hasp machine token as the Vault token");
        } else if (call.request().header("X-Vault-Wrap-TTL").isPresent()) {
            throw KvException.unsupported("the Hasp agent does not wrap responses");
        }
        String token = call.token().orElseThrow(() -> new KvException(403, "permission denied"));
        return tenants.serve(token, (tenant, listing) -> served(call, token, tenant, listing))
                .orTimeout((call.isRead() ? Call.PATIENCE : TIME_TO_WRITE).toMillis(), TimeUnit.MILLISECONDS);
    }

    private CompletableFuture<Response> served(Call call, String token, Tenant tenant, VaultListing listing) {
        var staleness = new Staleness();
        staleness.markIf(tenant.cache().isStale());
        return answered(() -> dispatch(call, token, tenant, listing, staleness)).thenApply(response -> {
            if (!staleness.isStale()) {
                return response;
            } else if (response.status() == 403 || response.status() == 404) {
                throw new KvException(503, "the Hasp server does not answer, and the agent does not hold this secret");
            } else if (response.status() == 200 && call.isRead()) {
                metrics.countStale();
            }
            return response;
        });
    }

    private CompletableFuture<Response> dispatch(
            Call call, String token, Tenant tenant, VaultListing listing, Staleness staleness) {
        if (call.path().startsWith(SystemRoutes.MOUNT) && !call.path().equals(SystemRoutes.MOUNT + "config")) {
            return secrets.answer(call, tenant, listing, staleness);
        }
        String machine = Machines.name(tenant.account().details().email());
        return completedFuture(SystemRoutes.withToken(call.method(), call.path(), token, machine));
    }

    private CompletableFuture<Response> answered(Supplier<CompletableFuture<Response>> work) {
        try {
            return work.get().exceptionally(this::explain);
        } catch (RuntimeException e) {
            return completedFuture(explain(e));
        }
    }

    private Response explain(Throwable thrown) {
        Throwable cause = VaultCache.causeOf(thrown);
        KvException failure = Failures.translate(cause).orElseGet(() -> {
            // Its message could quote a secret.
            log.accept("A request failed with " + cause.getClass().getName() + " at "
                    + List.of(cause.getStackTrace()).stream().limit(8).toList());
            return new KvException(500, "the agent failed; its log says where");
        });
        return Answers.errors(failure.status(), failure.errors());
    }

    private static String decodedPath(Request request) {
        try {
            request.parameter("list");
            return request.path();
        } catch (IllegalArgumentException e) {
            throw new KvException(400, "write %25 for a % in a name");
        }
    }

    record Status(String status) {}
}

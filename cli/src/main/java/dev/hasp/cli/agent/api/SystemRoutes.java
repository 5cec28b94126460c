package dev.hasp.cli.agent.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hasp.cli.agent.http.Response;
import dev.hasp.cli.agent.kv.KvException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What clients ask before they read: whether the server is up, what is mounted, and whether their token holds. */
final class SystemRoutes {
    static final String MOUNT = "secret/";

    /** Clients choose features by this, so it is the release of Vault that the answers are compared with. */
    private static final String VERSION = "2.0.1+hasp";

    private static final String MOUNT_LOOKUP = "sys/internal/ui/mounts";
    private static final List<String> POLICIES = List.of("default");
    private static final Mount SECRETS =
            new Mount("kv", MOUNT, "Hasp's vaults", "kv_hasp", Map.of("version", "2"), false, false);

    private SystemRoutes() {}

    /**
     * Those that need no token. The agent is healthy while it serves: were it to fail with the server, Kubernetes would take
     * away the very pods that bridge an outage.
     */
    static Optional<Response> open(String path, Instant now) {
        Object body = switch (path) {
            case "sys/health" -> new Health(true, false, false, false, now.getEpochSecond(), VERSION, "hasp-agent");
            case "sys/seal-status" -> new SealStatus("shamir", true, false, 1, 1, 0, "", VERSION, "hasp");
            case "sys/leader" -> new Leader(false, false, "");
            case "sys/init" -> new Initialized(true);
            default -> null;
        };
        return Optional.ofNullable(body).map(found -> Answers.plain(200, found));
    }

    static Response withToken(String method, String path, String token, String machine) {
        if (method.equals("GET") && path.startsWith(MOUNT_LOOKUP + "/")) {
            if (!(path + "/").startsWith(MOUNT_LOOKUP + "/" + MOUNT)) {
                throw KvException.permissionDenied("the only mount is " + MOUNT);
            }
            return Answers.data(SECRETS);
        }
        return switch (method + " " + path) {
            case "GET " + MOUNT_LOOKUP -> Answers.data(new VisibleMounts(Map.of(MOUNT, SECRETS), Map.of()));
            case "GET sys/mounts" -> Answers.data(Map.of(MOUNT, SECRETS));
            case "GET sys/mounts/secret", "GET sys/mounts/secret/tune" -> Answers.data(SECRETS);
            case "GET secret/config" -> Answers.data(new Config(false, "0s", 0));
            case "GET auth/token/lookup-self", "POST auth/token/lookup-self" ->
                Answers.data(new TokenLookup(token, "", machine, "service", POLICIES, 0, 0, null, false, 0, true));
            case "POST auth/token/renew-self" ->
                Answers.auth(
                        new TokenAuth(token, "", POLICIES, POLICIES, 0, false, "service"),
                        "A Hasp token has no lease to extend. It lasts until it expires or is revoked.");
            case "POST auth/token/revoke-self" ->
                throw KvException.unsupported("only an owner can revoke a token, with `hasp machine revoke`");
            default ->
                throw path.startsWith("sys/") || path.startsWith("auth/") || path.startsWith(MOUNT)
                        ? KvException.unsupported("the Hasp agent serves secrets, and has no such setting or function")
                        : new KvException(404, "no handler for this route: the only mount is " + MOUNT);
        };
    }

    record Health(
            boolean initialized,
            boolean sealed,
            boolean standby,
            boolean performanceStandby,
            long serverTimeUtc,
            String version,
            String clusterName) {}

    record SealStatus(
            String type,
            boolean initialized,
            boolean sealed,
            @JsonProperty("t") int threshold,
            @JsonProperty("n") int shares,
            int progress,
            String nonce,
            String version,
            String storageType) {}

    record Leader(
            boolean haEnabled, @JsonProperty("is_self") boolean self, String leaderAddress) {}

    record Initialized(boolean initialized) {}

    record Mount(
            String type,
            String path,
            String description,
            String accessor,
            Map<String, String> options,
            boolean local,
            boolean sealWrap) {}

    record VisibleMounts(Map<String, Mount> secret, Map<String, Mount> auth) {}

    record Config(boolean casRequired, String deleteVersionAfter, int maxVersions) {}

    record TokenLookup(
            String id,
            String accessor,
            String displayName,
            String type,
            List<String> policies,
            int ttl,
            int explicitMaxTtl,
            @Nullable String expireTime,
            boolean renewable,
            int numUses,
            boolean orphan) {}

    record TokenAuth(
            String clientToken,
            String accessor,
            List<String> policies,
            List<String> tokenPolicies,
            int leaseDuration,
            boolean renewable,
            String tokenType) {}
}

package dev.hasp.cli.agent.token;

import java.time.Duration;

/**
 * How much the agent keeps. Past a limit, the token that was used longest ago is logged out, and its next caller logs in again.
 *
 * @param bytes for all opened vaults, by estimate
 * @param serveStale for how long a vault is served while the server does not answer
 */
public record TenantLimits(int tokens, long bytes, Duration serveStale) {

    public static TenantLimits forThisHeap(Duration serveStale) {
        return new TenantLimits(256, Math.min(Runtime.getRuntime().maxMemory() / 3, 512L << 20), serveStale);
    }

    /** No plaintext stays for a token that nobody uses any more. */
    Duration idle() {
        return Duration.ofDays(1).plus(serveStale);
    }
}

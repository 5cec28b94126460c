package dev.hasp.service.limit;

import java.time.Duration;

/** Every rate limit. Each guards against guessing or spam, so each refuses when its store is down. */
public enum Limit {
    /** With three tries a code, a stranger gets about 430 guesses a day at a million codes. */
    CODES_PER_ADDRESS(20, Duration.ofMinutes(10), "too many codes were requested for this address"),
    /** Three codes of an authenticator app are right at a time, so a stranger needs years for one hit. */
    GUESSES_PER_ADDRESS(
            30, Duration.ofMinutes(10), "too many codes were tried for this address; wait, or use a backup code"),
    /** A registration can mail any address. */
    ENROLMENTS_PER_ACCOUNT(30, Duration.ofMinutes(10), "this account has registered too many factors"),
    /** Room to confirm a whole large organization after a key rotation, and little use to a spammer after that. */
    INVITE_MAILS_PER_ACCOUNT(4_000, Duration.ofMinutes(2), "this account has sent too many invites");

    private final int burst;
    private final long refillMillis;
    private final String refusal;

    Limit(int burst, Duration refill, String refusal) {
        this.burst = burst;
        this.refillMillis = refill.toMillis();
        this.refusal = refusal;
    }

    long burst(double scale) {
        return Math.max(1, (long) (burst * scale));
    }

    long refillMillis(double scale) {
        return Math.max(1, (long) (refillMillis / scale));
    }

    String refusal() {
        return refusal;
    }
}

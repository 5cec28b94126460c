package dev.hasp.api.machine;

import java.time.Instant;

/** When a token is to end at the latest. */
public record TokenExpiry(Instant expires) {}

package dev.hasp.api.session;

import java.time.Instant;

/**
 * A login on one device.
 *
 * @param expires moves ahead while the session is in use
 */
public record Session(SessionId id, String device, Instant created, Instant lastUsed, Instant expires) {}

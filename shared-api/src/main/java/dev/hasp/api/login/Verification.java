package dev.hasp.api.login;

import dev.hasp.crypto.Secret;
import java.time.Instant;

/**
 * A single-use token, bound to one address and one purpose.
 *
 * @param verified whether it can be spent yet; if not, it waits for its code
 */
public record Verification(Secret token, boolean verified, Instant expires) {}

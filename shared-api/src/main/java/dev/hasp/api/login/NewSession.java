package dev.hasp.api.login;

import dev.hasp.api.session.Session;
import dev.hasp.crypto.Bytes;

/**
 * A login that succeeded.
 *
 * @param serverProof {@code M2}
 */
public record NewSession(Session session, Bytes serverProof) {}

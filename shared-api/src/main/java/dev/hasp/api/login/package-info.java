/**
 * The way in: a mailed code or a remembered device yields a token, the token yields an SRP handshake, and the
 * handshake yields a session. None of these routes is signed.
 */
package dev.hasp.api.login;

/**
 * The way in: a second factor or a remembered device yields a token, the token yields an SRP handshake, and the
 * handshake yields a session. None of these routes is signed.
 */
package dev.hasp.api.login;

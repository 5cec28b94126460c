/**
 * Proof that someone controls an address, as a single-use token. Every address is treated alike here, with or without
 * an account, so that neither the answer nor its timing tells a stranger anything.
 */
package dev.hasp.auth.verification;

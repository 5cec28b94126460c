/**
 * {@code hasp agent}, which serves the key-value API of Vault and OpenBao on the consumer's side. It is a client like any
 * other: it holds no secret of its own, and the server still sees only ciphertext.
 */
package dev.hasp.cli.agent;

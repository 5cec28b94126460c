/**
 * The invite exchange. The server carries each side's proof to the other, and has no way to forge either, because it
 * never learns the secret.
 */
package dev.hasp.api.invite;

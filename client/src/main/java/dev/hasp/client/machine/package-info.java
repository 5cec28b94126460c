/**
 * A machine's token, and the SRP login that it makes. The token is the machine's password: the server gets a verifier
 * and the machine's keys sealed under it, never the token itself.
 */
package dev.hasp.client.machine;

/**
 * HTTP with deadlines, retries and signatures in both directions. It is internal to the SDK and may change in any
 * release.
 */
package dev.hasp.client.transport;

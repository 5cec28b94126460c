/**
 * The SDK's way in: start at {@link dev.hasp.client.HaspClient}. Every call blocks, and all encryption happens here,
 * on the caller's machine.
 */
package dev.hasp.client;

/**
 * The encrypted copy that a device keeps of what it has verified, and when it is read in place of the server. It is
 * internal to the SDK and may change in any release.
 */
package dev.hasp.client.copy;

/**
 * Keeps one vault in step with the server: fetch, compare-and-set, and what to do on a conflict. It is internal to the
 * SDK and may change in any release.
 */
package dev.hasp.client.sync;

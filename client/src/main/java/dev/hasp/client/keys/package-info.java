/**
 * An account's keys, and the rules for deriving one from a password. It is internal to the SDK and may change in any
 * release.
 */
package dev.hasp.client.keys;

/**
 * The signatures that tie an organization's keys together: each member vouches for the organization's key, and that key
 * for each member. Text is signed exactly as given, so pass it as it was stored.
 */
package dev.hasp.crypto.chain;

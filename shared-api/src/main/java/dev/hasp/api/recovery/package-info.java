/**
 * Recovery after a forgotten password, and its undoing. Recovery gives an account new keys and an empty private vault;
 * it opens nothing.
 */
package dev.hasp.api.recovery;

/**
 * The stream of hints. Each replica takes in the notices of every service's changes, and passes on to
 * its own listeners what they may hear.
 */
package dev.hasp.vault.live;

/**
 * A vault's earlier versions: listing and reading them. It changes nothing.
 */
package dev.hasp.vault.history;

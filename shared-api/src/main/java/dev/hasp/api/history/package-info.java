/**
 * What can be looked up and brought back: a vault's earlier versions, and deleted vaults and organizations. Restoring
 * content is an ordinary write, so it has no route here.
 */
package dev.hasp.api.history;

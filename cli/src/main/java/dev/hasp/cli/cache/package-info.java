/**
 * One account's opened vaults, for a process that answers many reads. Nothing is served from here unless the server has
 * confirmed it within the last seconds, or the owner of the cache has allowed for an outage.
 */
package dev.hasp.cli.cache;

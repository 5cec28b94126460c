/**
 * The server's own keys, which keep sessions, codes and queued mail useless to whoever copies the database. No vault
 * depends on them.
 */
package dev.hasp.service.keys;

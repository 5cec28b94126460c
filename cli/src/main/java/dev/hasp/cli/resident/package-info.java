/**
 * The resident process, which keeps a profile's vaults open while a shell is unlocked, and the thin client that hands it
 * the reading commands. Whatever it cannot answer exactly as an ordinary run would, it declines, and the launcher then makes
 * that run.
 */
package dev.hasp.cli.resident;

/**
 * The commands that look into a vault's past and undo things. They hang below {@code hasp vault} and {@code hasp org}.
 */
package dev.hasp.cli.history;

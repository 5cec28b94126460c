/**
 * The command that shows, follows and exports the audit log. Its entries are printed as they come, so a log of any length fits.
 */
package dev.hasp.cli.audit;

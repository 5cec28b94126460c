/**
 * The commands that run on the server's machine: `serve` and `mailbox`. Everything that can be wrong with settings,
 * folder, database or keys is found here, before the HTTP server starts.
 */
package dev.hasp.standalone;

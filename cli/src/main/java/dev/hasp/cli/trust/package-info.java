/**
 * What this device remembers and demands of the server: pins, the local copy and new readers. The commands here are the
 * ways on after it has refused something.
 */
package dev.hasp.cli.trust;

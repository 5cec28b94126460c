/** The commands of the invite exchange. Each says what comes next, and who does it. */
package dev.hasp.cli.invite;

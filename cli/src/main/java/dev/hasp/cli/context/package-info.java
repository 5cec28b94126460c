/** What every command runs in: its output, its profile, its server and the way to an unlocked account. */
package dev.hasp.cli.context;

/** What a command gets from the process around it: variables, streams and the terminal. Tests pass in their own. */
package dev.hasp.cli.shell;

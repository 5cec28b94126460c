/** The commands that start, unlock and end a login on this device. A script finishes a step by running it again. */
package dev.hasp.cli.login;

/** The commands for second factors, backup codes and remembered devices. */
package dev.hasp.cli.factor;

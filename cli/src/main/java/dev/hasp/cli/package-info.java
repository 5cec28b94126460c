/** The {@code hasp} command, a thin layer over the SDK. This package parses a command line and reports its outcome. */
package dev.hasp.cli;

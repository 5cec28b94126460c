/**
 * The commands that give programs their secrets: {@code hasp read}, {@code run} and {@code inject}. Every reference is
 * resolved before a program starts or a byte is written.
 */
package dev.hasp.cli.program;

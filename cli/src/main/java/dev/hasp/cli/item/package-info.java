/** The commands that read and write items, one at a time or a file at once. No secret is ever an argument. */
package dev.hasp.cli.item;

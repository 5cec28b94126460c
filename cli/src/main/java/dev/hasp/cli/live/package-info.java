/**
 * Following changes as they happen. Its output is a line for each change, also as JSON.
 */
package dev.hasp.cli.live;

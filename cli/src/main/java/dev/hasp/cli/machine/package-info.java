/**
 * The owner's commands for machines and their tokens. What a job does with {@code HASP_TOKEN} is in the package
 * {@code context}.
 */
package dev.hasp.cli.machine;

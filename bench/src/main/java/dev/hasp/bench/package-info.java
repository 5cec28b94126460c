/**
 * Benchmarks, each against a server that it starts and stops itself. They print their figures, and fail if a stated
 * target is missed.
 */
package dev.hasp.bench;

/**
 * The clock and the random source, as beans. Code asks for them instead of reaching for the system's, so that a test
 * can move time.
 */
package dev.hasp.service.environment;

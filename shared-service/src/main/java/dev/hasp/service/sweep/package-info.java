/**
 * Periodic removal of what has expired. Nothing depends on a sweep for correctness, and every replica may run each one
 * at the same time.
 */
package dev.hasp.service.sweep;

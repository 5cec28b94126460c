/**
 * Prometheus metrics, on a port of their own that is never the public one. No metric names a person, an organization
 * or a vault.
 */
package dev.hasp.service.metrics;

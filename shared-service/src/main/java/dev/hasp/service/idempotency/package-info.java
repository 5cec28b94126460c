/**
 * Makes a write that has no revision to compare happen once. Its key and its outcome are stored in the write's own
 * transaction.
 */
package dev.hasp.service.idempotency;

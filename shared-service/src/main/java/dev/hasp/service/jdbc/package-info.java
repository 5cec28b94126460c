/**
 * The database for code that may block: a server before it listens, and the operator's commands. Requests use the package
 * {@code database}. Nothing here needs Quarkus, since the cluster's tool runs without it.
 */
package dev.hasp.service.jdbc;

/**
 * A service's way to its own schema, through Hibernate Reactive. Sessions are stateless: nothing is cached or flushed
 * behind the code's back, and each call here is one statement.
 */
package dev.hasp.service.database;

/**
 * A service's way to its own schema: plain SQL and Hibernate Reactive's entities, on one connection of the reactive
 * driver. Nothing is cached or flushed behind the code's back, and each call here is one statement.
 */
package dev.hasp.service.database;

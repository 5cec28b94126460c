/**
 * Runs one service's application inside its tests, on a real PostgreSQL. Its peers and Kafka are stand-ins that a test
 * controls, and so is its clock.
 */
package dev.hasp.testkit.service;

/**
 * How events leave a service: stored in the transaction that caused them, then relayed until they are delivered or
 * given up. Delivery is at least once.
 */
package dev.hasp.service.outbox;

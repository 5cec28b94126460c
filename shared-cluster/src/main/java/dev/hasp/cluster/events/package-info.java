/**
 * Events over Kafka: from the outbox to a topic, to each service that consumes it, and after a failure through the
 * retry topic to the dead-letter topic. Notices of changes have a topic of their own, and all is encrypted.
 */
package dev.hasp.cluster.events;

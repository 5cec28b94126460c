/**
 * What happens before a service takes requests: its schema is migrated and its keys are checked. All of it blocks, and
 * any failure stops the process with a message for the operator.
 */
package dev.hasp.service.startup;

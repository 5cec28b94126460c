/**
 * The table {@code audit_log}, which every schema has. It is written in the transaction of a change, and read in an
 * order that a late commit cannot disturb.
 */
package dev.hasp.service.audit;

/**
 * What one service tells the others through its outbox. An event may arrive late, twice or out of order, and its type
 * name is stored, so it never changes.
 */
package dev.hasp.api.event;

/**
 * The audit log: who did what, and when. Each service keeps the entries of its own changes, and one route joins them.
 */
package dev.hasp.api.audit;

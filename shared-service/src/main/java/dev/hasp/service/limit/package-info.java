/**
 * The limits: one table of rates, and one of what may be in flight. Rates are counted in the database, so replicas share
 * them and parallel requests cannot slip past.
 */
package dev.hasp.service.limit;

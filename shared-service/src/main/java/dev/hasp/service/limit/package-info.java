/**
 * Rate limits, all in one table. They are counted in the database, so replicas share them and parallel requests cannot
 * slip past.
 */
package dev.hasp.service.limit;

/**
 * What one process lets its callers hold: connections, turns to work, time and memory. Each account has a share of
 * them. When one runs short all the same, whoever holds most of it, or has held it longest, gives way.
 */
package dev.hasp.service.traffic;

/**
 * What one process lets its callers hold: connections, time and the memory for bodies. When one runs short, whoever
 * holds most of it, or has held it longest, gives way.
 */
package dev.hasp.service.traffic;

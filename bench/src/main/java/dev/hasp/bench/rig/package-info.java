/** Starts the servers that are measured, on loopback, and reads what their processes use. All of it is removed afterwards. */
package dev.hasp.bench.rig;

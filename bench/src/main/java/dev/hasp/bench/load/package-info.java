/** The workloads on both protocols: their set-up, and the timed windows in which clients repeat them. */
package dev.hasp.bench.load;

/** The targets that need no peer: Hasp against bare arithmetic, against a bare JVM, and against itself with more data. */
package dev.hasp.bench.scale;

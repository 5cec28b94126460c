/** What one account can do to the others, at a server with its default limits. */
package dev.hasp.bench.fairness;

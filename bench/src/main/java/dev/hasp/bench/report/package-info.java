/** Figures, targets and their verdicts as Markdown. It is plain arithmetic and text, and measures nothing itself. */
package dev.hasp.bench.report;

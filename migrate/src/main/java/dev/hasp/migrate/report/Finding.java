package dev.hasp.migrate.report;

/** One thing that was left behind, or that its owner or the operator should know about. */
public record Finding(Kind kind, String name, String reason) {}

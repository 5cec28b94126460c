package dev.hasp.client;

/** What an import did: how many entries became items, and how many the vault held already. */
public record ImportResult(int added, int skipped) {}

package dev.hasp.api.org;

/**
 * What an organization demands of its members.
 *
 * @param strongFactor whether a session must have shown a second factor stronger than mail
 */
public record OrgPolicy(boolean strongFactor) {}

package dev.hasp.api.org;

import dev.hasp.api.resource.Revision;

/** One line of the list of an account's organizations. */
public record Membership(OrgId id, String name, Role role, MemberStatus status, Revision revision) {}

package dev.hasp.api.history;

import dev.hasp.api.org.OrgId;
import java.time.Instant;

/** An organization that can be brought back until {@code purgeAt}. */
public record DeletedOrg(OrgId id, String name, Instant deleted, Instant purgeAt) {}

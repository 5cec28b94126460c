package dev.hasp.api.org;

import dev.hasp.crypto.Checks;
import java.util.List;

/**
 * Changes that are made in order, all or none, with the rights that the caller had before the first.
 *
 * @param force go ahead even if no owner would be left, or a vault would lose its last reader
 */
public record OrgChanges(List<OrgChange> changes, boolean force) {
    public static final int MAX_CHANGES = 10_000;

    public OrgChanges {
        Checks.checkRange("the number of changes", changes.size(), 1, MAX_CHANGES);
        changes = List.copyOf(changes);
    }
}

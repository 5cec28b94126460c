package dev.hasp.org.rules;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Names;
import java.util.List;
import java.util.Optional;

/**
 * Names need only tell one person's organizations apart: a rule across the server would reveal other people's. Two of
 * one name can still meet through an invite, so clients also take an id.
 */
public final class OrgNameRules {
    private OrgNameRules() {}

    /** @param renamed the organization that takes the name, or nothing for a new one */
    public static void checkFree(String name, Optional<OrgId> renamed, List<Membership> mine) {
        if (renamed.isEmpty()) {
            CountRules.checkRoomForAnother(mine.size());
        }
        if (mine.stream()
                .anyMatch(other -> !renamed.equals(Optional.of(other.id()))
                        && Names.canonical(other.name()).equals(Names.canonical(name)))) {
            throw ErrorCode.ALREADY_EXISTS.because("you already belong to an organization named \"" + name + '"');
        }
    }
}

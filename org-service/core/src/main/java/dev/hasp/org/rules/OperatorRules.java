package dev.hasp.org.rules;

import dev.hasp.api.admin.ManagedOrg;
import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.error.ErrorCode;
import java.time.Instant;

/** In which state an organization must be for an operator's change. */
public final class OperatorRules {
    private OperatorRules() {}

    public static void checkLive(ManagedOrg org) {
        if (org.state() == ManagedState.DELETED) {
            throw ErrorCode.CONFLICT.because("the organization is deleted");
        }
    }

    public static void checkMayResume(ManagedOrg org) {
        checkLive(org);
        if (org.suspension() == null) {
            throw ErrorCode.CONFLICT.because("the organization is not suspended");
        }
    }

    public static void checkMayUndelete(ManagedOrg org, Instant now) {
        Instant purgeAt = org.purgeAt();
        if (purgeAt == null) {
            throw ErrorCode.CONFLICT.because("the organization is not deleted");
        } else if (purgeAt.isBefore(now)) {
            throw ErrorCode.NOT_FOUND.because("the organization's time of grace is over");
        } else if (org.owners().isEmpty()) {
            throw ErrorCode.CONFLICT.because("none of its owners has an account; undelete one of those accounts first");
        }
    }
}

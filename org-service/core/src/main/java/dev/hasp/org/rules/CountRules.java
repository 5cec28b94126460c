package dev.hasp.org.rules;

import dev.hasp.api.admin.Quota;
import dev.hasp.api.error.ErrorCode;

/** How many organizations one account, and how many members one organization, may have. */
public final class CountRules {
    /** A bound on what creating an organization, or deleting an account, has to read. */
    public static final int MAX_MEMBERSHIPS = 1_000;

    private static final int LEAST_IN_TRASH = 10;

    private CountRules() {}

    public static void checkRoomForAnother(int memberships) {
        if (memberships >= MAX_MEMBERSHIPS) {
            throw ErrorCode.CONFLICT.because("you already belong to " + MAX_MEMBERSHIPS + " organizations");
        }
    }

    /** @param owned with the new one */
    public static void checkOwned(long owned, long quota) {
        if (owned > quota) {
            throw ErrorCode.QUOTA_EXCEEDED.because(
                    "your quota of organizations is " + quota + "; delete one, or ask the operator for more");
        }
    }

    /** A deleted organization keeps all that it stored, so making and deleting them could otherwise store without end. */
    public static void checkTrash(long deleted, long quota) {
        if (deleted > Math.max(quota, LEAST_IN_TRASH)) {
            throw ErrorCode.QUOTA_EXCEEDED.because(
                    "your trash holds " + deleted + " deleted organizations, too many to make"
                            + " another; bring one back, wait until some are purged, or ask the operator for a larger quota");
        }
    }

    /** @param members with the new ones */
    public static void checkMembers(int members, Quota quota) {
        if (quota.limit() != null && members > quota.limit()) {
            throw ErrorCode.QUOTA_EXCEEDED.because("the organization's quota of members is " + quota.limit()
                    + "; remove one, or ask the operator for more");
        }
    }
}

package dev.hasp.vault.quota;

import dev.hasp.api.resource.Revision;

/** Which new versions a storage quota lets through. {@link WritePermit} has the limit itself. */
final class QuotaRules {
    /** What can be said of a version before it is written. */
    enum Verdict {
        /** It does not add to the vault, and passes even over the quota. */
        PASSES,
        /** The write's transaction has the last word. */
        CHECK_WHEN_WRITTEN,
        /** Refused, unless only its header has grown or it is a small edit. */
        TOO_LARGE
    }

    /** What a version may add in a full account. A changed password adds the item's former state. */
    static final int SMALL_EDIT_BYTES = 4 * 1024;

    private static final long LEAST_ROOM_FOR_SMALL_EDITS = 16 * 1024;
    private static final long HEADER_BYTES = 64 * 1024;
    private static final long HEADER_BYTES_PER_MEMBER = 4 * 1024;

    private QuotaRules() {}

    static Verdict judge(WritePermit permit, UsageTable.Use use, Revision seen, long frameBytes) {
        long growth = growth(use, frameBytes);
        if (isStale(use, seen)) {
            // It will be refused as stale, and what the merge makes of it may be smaller.
            return Verdict.CHECK_WHEN_WRITTEN;
        } else if (growth <= 0) {
            return Verdict.PASSES;
        }
        return permit.holds(use, growth) ? Verdict.CHECK_WHEN_WRITTEN : Verdict.TOO_LARGE;
    }

    static boolean isStale(UsageTable.Use use, Revision seen) {
        return !use.head().map(UsageTable.Head::revision).orElse(Revision.NONE).equals(seen);
    }

    static long growth(UsageTable.Use use, long frameBytes) {
        return frameBytes - use.head().map(UsageTable.Head::bytes).orElse(0L);
    }

    /** What small edits may add in all, once an account or organization is full. */
    static long roomForSmallEdits(long quota) {
        return Math.max(quota / 100, Math.min(quota, LEAST_ROOM_FOR_SMALL_EDITS));
    }

    /** A header may grow past a quota only to a size that the members explain, or it would be a place to store things. */
    static boolean explainsHeader(long members, long headerBytes) {
        return headerBytes <= HEADER_BYTES + members * HEADER_BYTES_PER_MEMBER;
    }
}

package dev.hasp.org.rules;

import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberKeys;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Role;
import dev.hasp.crypto.Bytes;

/** Copies of a member with one thing changed. */
public final class Members {
    private Members() {}

    /**
     * The member as they stand when the account's key is {@code currentKey}. Nothing is stored for a recovery, so that it
     * counts from the caller's first request and ends when it is undone.
     */
    public static Member withAccountKey(Member member, Bytes currentKey) {
        MemberKeys keys = member.keys();
        if (keys == null || member.status() == MemberStatus.SUSPENDED) {
            return member;
        }
        return withStatus(member, keys.publicKey().equals(currentKey) ? MemberStatus.ACTIVE : MemberStatus.RECOVERED);
    }

    static Member withStatus(Member member, MemberStatus status) {
        return new Member(member.accountId(), member.email(), member.name(), member.role(), status, member.keys());
    }

    static Member withName(Member member, String name) {
        return new Member(member.accountId(), member.email(), name, member.role(), member.status(), member.keys());
    }

    public static boolean isActiveOwner(Member member) {
        return member.role() == Role.OWNER && member.status() == MemberStatus.ACTIVE;
    }
}

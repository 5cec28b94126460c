package dev.hasp.api.org;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.resource.Versioned;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.SharedContainer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An organization as one member sees it. A member who is not active sees only themselves and the owners.
 *
 * @param publicKey absent until its creator has set the keys
 * @param secrets the private key and the invites key; shown to owners only
 * @param minMemberUpdated a member's signature from before this time is void
 */
public record Org(
        OrgId id,
        String name,
        @Nullable RsaPublicKey publicKey,
        @Nullable SharedContainer secrets,
        Instant minMemberUpdated,
        List<Member> members,
        List<Group> groups,
        List<SharedVault> vaults,
        Instant created,
        Instant updated,
        Revision revision)
        implements Versioned {
    public Org {
        members = List.copyOf(members);
        groups = List.copyOf(groups);
        vaults = List.copyOf(vaults);
    }

    public Optional<Member> member(AccountId account) {
        return members.stream()
                .filter(member -> member.accountId().equals(account))
                .findFirst();
    }
}

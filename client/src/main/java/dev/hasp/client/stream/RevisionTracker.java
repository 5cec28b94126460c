package dev.hasp.client.stream;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.live.Hint;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.live.Change;
import dev.hasp.client.transport.ApiRequest;
import dev.hasp.client.transport.PagedLists;
import dev.hasp.client.transport.SignedChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The revision of everything that an account can see, as last read. Each comparison makes all its calls before it records
 * anything, so one that fails loses no change.
 */
final class RevisionTracker {

    private final Supplier<SignedChannel> channel;
    private final Map<UUID, Change> known = new LinkedHashMap<>();

    RevisionTracker(Supplier<SignedChannel> channel) {
        this.channel = channel;
    }

    List<Change> compareAll() {
        List<Change> now = new ArrayList<>(List.of(account()));
        now.addAll(vaults(null));
        for (Membership membership : memberships()) {
            now.addAll(withVaults(membership));
        }
        return record(change -> true, now);
    }

    /** Reads again as little as the hint calls for. */
    List<Change> compare(Hint hint) {
        Change last = known.get(hint.id());
        return switch (hint.kind()) {
            case Hint.ACCOUNT -> record(change -> false, List.of(account()));
            case Hint.ORG -> compareOrg(hint.id());
            case Hint.VAULT -> last == null ? compareAll() : record(vaultsOf(last.org()), vaults(last.org()));
            default -> List.of();
        };
    }

    private List<Change> compareOrg(@Nullable UUID id) {
        List<Change> now = memberships().stream()
                .filter(membership -> membership.id().uuid().equals(id))
                .flatMap(membership -> withVaults(membership).stream())
                .toList();
        return record(
                change -> change.id().equals(id)
                        || (change.org() != null && change.org().uuid().equals(id)),
                now);
    }

    /** @param scope what was read again, and so is gone unless it is in {@code now} */
    private List<Change> record(Predicate<Change> scope, List<Change> now) {
        Set<UUID> present = now.stream().map(Change::id).collect(Collectors.toSet());
        List<Change> changes = new ArrayList<>();
        for (Change state : now) {
            if (!state.equals(known.put(state.id(), state))) {
                changes.add(state);
            }
        }
        for (Change state : List.copyOf(known.values())) {
            if (scope.test(state) && !present.contains(state.id())) {
                known.remove(state.id());
                changes.add(new Change(state.kind(), state.id(), state.org(), null));
            }
        }
        return changes;
    }

    private static Predicate<Change> vaultsOf(@Nullable OrgId org) {
        return change -> change.kind() == Change.Kind.VAULT && Objects.equals(change.org(), org);
    }

    private Change account() {
        Account account =
                channel.get().call(ApiRequest.of("GET", "/v1/account")).json(Account.class);
        return new Change(Change.Kind.ACCOUNT, account.id().uuid(), null, account.revision());
    }

    private List<Membership> memberships() {
        return PagedLists.all(
                channel.get(), ApiRequest.of("GET", "/v1/orgs"), new TypeReference<>() {}, "organizations");
    }

    private List<Change> withVaults(Membership membership) {
        List<Change> states = new ArrayList<>();
        states.add(new Change(Change.Kind.ORG, membership.id().uuid(), null, membership.revision()));
        if (membership.status() == MemberStatus.ACTIVE) {
            states.addAll(vaults(membership.id()));
        }
        return states;
    }

    /** Those of an organization, or the private one. */
    private List<Change> vaults(@Nullable OrgId org) {
        try {
            return VaultRevisions.fetch(channel.get()::call, org).entrySet().stream()
                    .map(head -> new Change(Change.Kind.VAULT, head.getKey().uuid(), org, head.getValue()))
                    .toList();
        } catch (RefusedException e) {
            if (e.is(ErrorCode.NOT_FOUND) || e.is(ErrorCode.SUSPENDED)) {
                return List.of();
            }
            throw e;
        }
    }
}

package dev.hasp.client.stream;

import dev.hasp.api.live.Hint;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.sync.Revisions;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.client.live.Change;
import dev.hasp.client.transport.SignedChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The revision of everything that an account can see, as last read. A comparison that fails loses no change. */
final class RevisionTracker {
    private static final Set<String> TELLING = Set.of(Hint.ACCOUNT, Hint.ORG, Hint.VAULT);

    private final Supplier<SignedChannel> channel;
    private Map<UUID, Change> known = Map.of();

    RevisionTracker(Supplier<SignedChannel> channel) {
        this.channel = channel;
    }

    List<Change> compareAll() {
        Map<UUID, Change> before = known;
        Map<UUID, Change> now = states(VaultRevisions.fetchAll(channel.get()));
        known = now;
        return Stream.concat(
                        now.values().stream().filter(state -> !state.equals(before.get(state.id()))),
                        before.values().stream()
                                .filter(state -> !now.containsKey(state.id()))
                                .map(gone -> new Change(gone.kind(), gone.id(), gone.org(), null)))
                .toList();
    }

    List<Change> compare(Hint hint) {
        return TELLING.contains(hint.kind()) ? compareAll() : List.of();
    }

    private static Map<UUID, Change> states(Revisions listed) {
        List<Change> states = new ArrayList<>();
        states.add(new Change(Change.Kind.ACCOUNT, listed.accountId().uuid(), null, listed.account()));
        states.add(vault(listed.privateVault(), null));
        for (Revisions.OrgRevisions org : listed.orgs()) {
            OrgId id = org.membership().id();
            states.add(new Change(
                    Change.Kind.ORG, id.uuid(), null, org.membership().revision()));
            org.vaults().forEach(head -> states.add(vault(head, id)));
        }
        Map<UUID, Change> byId = new LinkedHashMap<>();
        states.forEach(state -> byId.put(state.id(), state));
        return byId;
    }

    private static Change vault(VaultHeads.Head head, @Nullable OrgId org) {
        return new Change(Change.Kind.VAULT, head.id().uuid(), org, head.revision());
    }
}

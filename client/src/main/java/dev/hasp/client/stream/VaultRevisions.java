package dev.hasp.client.stream;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.sync.Revisions;
import dev.hasp.api.sync.RevisionsApi;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.transport.ApiRequest;
import dev.hasp.client.transport.ApiResponse;
import dev.hasp.client.transport.PagedLists;
import dev.hasp.client.transport.SignedChannel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The calls that tell what has changed. */
public final class VaultRevisions {
    private static final int MAX_BYTES = 64 * 1024 * 1024;

    private VaultRevisions() {}

    /** Those of an organization, or that of the private vault. */
    public static Map<VaultId, Revision> fetch(Function<ApiRequest, ApiResponse> call, @Nullable OrgId org) {
        Map<VaultId, Revision> revisions = new LinkedHashMap<>();
        heads(call, org).forEach(head -> revisions.put(head.id(), head.revision()));
        return revisions;
    }

    /** Those of everything that the account can see. */
    public static Revisions fetchAll(SignedChannel channel) {
        try {
            return channel.call(ApiRequest.of("GET", RevisionsApi.PATH).answerUpTo(MAX_BYTES))
                    .json(Revisions.class);
        } catch (RefusedException e) {
            if (!e.is(ErrorCode.NOT_FOUND)) {
                throw e;
            }
        }
        return oneByOne(channel);
    }

    /** For a server of the release before, or a cluster in the middle of its upgrade. */
    private static Revisions oneByOne(SignedChannel channel) {
        Account account = channel.call(ApiRequest.of("GET", "/v1/account")).json(Account.class);
        VaultHeads.Head own = heads(channel::call, null).stream()
                .findFirst()
                .orElseThrow(() -> new UntrustedException("The server does not list the private vault"));
        List<Membership> memberships =
                PagedLists.all(channel, ApiRequest.of("GET", "/v1/orgs"), new TypeReference<>() {}, "organizations");
        return new Revisions(
                account.id(),
                account.revision(),
                own,
                memberships.stream()
                        .map(membership -> new Revisions.OrgRevisions(membership, false, granted(channel, membership)))
                        .toList());
    }

    private static List<VaultHeads.Head> granted(SignedChannel channel, Membership membership) {
        try {
            return membership.status() == MemberStatus.ACTIVE ? heads(channel::call, membership.id()) : List.of();
        } catch (RefusedException e) {
            if (e.is(ErrorCode.NOT_FOUND) || e.is(ErrorCode.SUSPENDED)) {
                return List.of();
            }
            throw e;
        }
    }

    private static List<VaultHeads.Head> heads(Function<ApiRequest, ApiResponse> call, @Nullable OrgId org) {
        return call.apply(ApiRequest.of("GET", "/v1/vaults").query(org == null ? "" : "org=" + org))
                .json(VaultHeads.class)
                .items();
    }
}

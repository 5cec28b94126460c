package dev.hasp.client.stream;

import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.transport.ApiRequest;
import dev.hasp.client.transport.ApiResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one call that tells which of many vaults have changed. */
public final class VaultRevisions {
    private VaultRevisions() {}

    /** Those of an organization, or that of the private vault. */
    public static Map<VaultId, Revision> fetch(Function<ApiRequest, ApiResponse> call, @Nullable OrgId org) {
        ApiRequest request = ApiRequest.of("GET", "/v1/vaults").query(org == null ? "" : "org=" + org);
        Map<VaultId, Revision> revisions = new LinkedHashMap<>();
        call.apply(request).json(VaultHeads.class).items().forEach(head -> revisions.put(head.id(), head.revision()));
        return revisions;
    }
}

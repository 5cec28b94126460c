package dev.hasp.vault.quota;

import dev.hasp.api.admin.StorageAdminApi;
import dev.hasp.api.admin.StorageUse;
import dev.hasp.api.admin.StorageUses;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.Steps;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.vault.VaultDatabase;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves {@link StorageAdminApi}. */
@Singleton
public class StorageAdminResource implements StorageAdminApi {
    private final CurrentRequest request;
    private final VaultDatabase database;
    private final OrgDirectory directory;

    StorageAdminResource(CurrentRequest request, VaultDatabase database, OrgDirectory directory) {
        this.request = request;
        this.database = database;
        this.directory = directory;
    }

    @Override
    public Uni<StorageUses> measureStorage(@Nullable String vaults, @Nullable String orgs) {
        request.operator();
        List<UUID> vaultIds = ids(vaults);
        List<UUID> orgIds = ids(orgs);
        if (vaultIds.size() + orgIds.size() > StorageUse.MAX_IDS) {
            throw ErrorCode.INVALID_REQUEST.because("one request can name at most " + StorageUse.MAX_IDS + " ids");
        }
        List<StorageUse> uses = new ArrayList<>();
        return Steps.each(
                        vaultIds,
                        id -> measure(id, List.of(new VaultId(id)), List.of()).invoke(uses::add))
                .chain(() -> Steps.each(
                        orgIds,
                        id -> directory
                                .vaultsOf(new OrgId(id))
                                .chain(its -> measure(id, its.live(), its.deleted()))
                                .invoke(uses::add)))
                .replaceWith(() -> new StorageUses(uses));
    }

    private Uni<StorageUse> measure(UUID id, List<VaultId> live, List<VaultId> deleted) {
        return database.statements(sql -> StoredBytes.measure(sql, id, live, deleted));
    }

    private static List<UUID> ids(@Nullable String list) {
        try {
            return list == null || list.isEmpty()
                    ? List.of()
                    : Stream.of(list.split(",", -1)).map(Ids::parse).toList();
        } catch (IllegalArgumentException e) {
            throw ErrorCode.INVALID_REQUEST.because("vaults and orgs take lower-case UUIDs with commas between them");
        }
    }
}

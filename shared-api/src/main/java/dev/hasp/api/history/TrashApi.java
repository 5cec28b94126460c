package dev.hasp.api.history;

import dev.hasp.api.org.Membership;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.org.SharedVault;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Page;
import dev.hasp.api.vault.VaultId;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** What was deleted and is not yet purged. Whoever may delete a thing may see it here and bring it back. */
@Path("/v1/trash/orgs")
@Tag(name = "Trash")
@Produces(MediaType.APPLICATION_JSON)
public interface TrashApi {

    @GET
    @Operation(summary = "List the deleted organizations that you own")
    Uni<Page<DeletedOrg>> listDeletedOrgs(@QueryParam("cursor") @Nullable OrgId cursor);

    @POST
    @Path("/{id}/restoration")
    @Operation(summary = "Bring back a deleted organization with its members, groups and vaults")
    Uni<Membership> restoreOrg(@PathParam("id") OrgId id, @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);

    @GET
    @Path("/{id}/vaults")
    @Operation(summary = "List the deleted vaults of an organization that you administer")
    Uni<Page<DeletedVault>> listDeletedVaults(
            @PathParam("id") OrgId id, @QueryParam("cursor") @Nullable VaultId cursor);

    @POST
    @Path("/{id}/vaults/{vault}/restoration")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Bring back a deleted vault with its grants, versions and attachments")
    Uni<SharedVault> restoreVault(
            @PathParam("id") OrgId id,
            @PathParam("vault") VaultId vault,
            @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key,
            VaultRestoration restoration);
}

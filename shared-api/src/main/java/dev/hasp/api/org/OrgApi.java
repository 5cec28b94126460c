package dev.hasp.api.org;

import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.MaxBody;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The caller's organizations. To a stranger, one that exists looks like one that does not. */
@Path("/v1/orgs")
@Tag(name = "Organizations")
@Produces(MediaType.APPLICATION_JSON)
public interface OrgApi {

    @GET
    @Operation(summary = "List the caller's organizations")
    Uni<Page<Membership>> listOrgs(@QueryParam("cursor") @Nullable OrgId cursor);

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Create an organization; its first change must set its keys")
    Uni<Org> createOrg(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key, NewOrg org);

    @GET
    @Path("/{id}")
    @Operation(summary = "Read an organization, or get 304 if it is unchanged")
    @APIResponseSchema(Org.class)
    Uni<Response> getOrg(@PathParam("id") OrgId id, @HeaderParam("If-None-Match") @Nullable String known);

    @POST
    @Path("/{id}/changes")
    @Consumes(MediaType.APPLICATION_JSON)
    @MaxBody(bytes = 8 * 1024 * 1024)
    @Operation(summary = "Apply a list of changes in one transaction")
    Uni<Org> changeOrg(@PathParam("id") OrgId id, @HeaderParam("If-Match") Revision seen, OrgChanges changes);

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Delete an organization and its vaults: hidden at once, purged after 30 days")
    Uni<Void> deleteOrg(@PathParam("id") OrgId id, @HeaderParam("If-Match") Revision seen);
}

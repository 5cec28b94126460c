package dev.hasp.api.history;

import dev.hasp.api.resource.Page;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultId;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** A vault's history, for those who may read the vault now. */
@Path("/v1/vaults/{id}/versions")
@Tag(name = "History")
public interface VersionApi {

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "List the versions that are kept, newest first")
    Uni<Page<VaultVersion>> listVersions(
            @PathParam("id") VaultId id, @QueryParam("cursor") @Nullable VersionNumber cursor);

    @GET
    @Path("/{number}")
    @Produces(VaultFrame.MEDIA_TYPE)
    @Operation(summary = "Read a version that was encrypted for you")
    @APIResponse(
            responseCode = "200",
            description = "The version, exactly as it was written. The ETag is its revision",
            content =
                    @Content(
                            mediaType = VaultFrame.MEDIA_TYPE,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    Uni<Response> readVersion(@PathParam("id") VaultId id, @PathParam("number") VersionNumber number);
}

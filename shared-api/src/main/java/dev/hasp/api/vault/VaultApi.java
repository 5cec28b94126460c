package dev.hasp.api.vault;

import dev.hasp.api.machine.OpenToMachines;
import dev.hasp.api.resource.MaxBody;
import dev.hasp.api.resource.Revision;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The content of vaults. */
@Path("/v1/vaults/{id}")
@Tag(name = "Vaults")
public interface VaultApi {

    @GET
    @Produces(VaultFrame.MEDIA_TYPE)
    @Operation(summary = "Read the newest version")
    @APIResponse(
            responseCode = "200",
            description = "The version, exactly as it was written",
            content =
                    @Content(
                            mediaType = VaultFrame.MEDIA_TYPE,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    @APIResponse(responseCode = "204", description = "Never written; the ETag is \"0\"")
    @APIResponse(responseCode = "304", description = "Unchanged")
    Uni<Response> readVault(@PathParam("id") VaultId id, @HeaderParam("If-None-Match") @Nullable String known);

    @PUT
    @Consumes(VaultFrame.MEDIA_TYPE)
    @Produces(MediaType.APPLICATION_JSON)
    @MaxBody(bytes = VaultFrame.MAX_BYTES)
    @OpenToMachines
    @Operation(summary = "Write a new version on top of the one that was read")
    Uni<VaultHead> writeVault(@PathParam("id") VaultId id, @HeaderParam("If-Match") Revision seen, byte[] frame);

    @GET
    @Path("/accessors")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "See who the newest version is encrypted for; open to each active member of its organization")
    Uni<VaultAccessors> listAccessors(@PathParam("id") VaultId id);

    @GET
    @Path("/signature")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Read the signature of the newest signed version, which sets the vault's mode")
    Uni<VersionSignature> readSignature(@PathParam("id") VaultId id);
}

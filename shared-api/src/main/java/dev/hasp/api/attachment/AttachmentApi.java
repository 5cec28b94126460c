package dev.hasp.api.attachment;

import dev.hasp.api.machine.OpenToMachines;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.MaxBody;
import dev.hasp.api.vault.VaultId;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The files of a vault. Whoever may read or write the vault may read or write them. */
@Path("/v1/vaults/{id}/attachments")
@Tag(name = "Attachments")
public interface AttachmentApi {

    @POST
    @Consumes(AttachmentFrame.MEDIA_TYPE)
    @Produces(MediaType.APPLICATION_JSON)
    @MaxBody(bytes = AttachmentFrame.MAX_BYTES, streamed = true)
    @OpenToMachines
    @Operation(summary = "Store an encrypted file")
    @RequestBody(
            content =
                    @Content(
                            mediaType = AttachmentFrame.MEDIA_TYPE,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    Uni<StoredAttachment> createAttachment(
            @PathParam("id") VaultId vault, @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);

    @GET
    @Path("/{attachment}")
    @Produces(AttachmentFrame.MEDIA_TYPE)
    @Operation(summary = "Read an encrypted file")
    @APIResponse(
            responseCode = "200",
            description = "The attachment, exactly as it was sent",
            content =
                    @Content(
                            mediaType = AttachmentFrame.MEDIA_TYPE,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    Uni<Response> readAttachment(@PathParam("id") VaultId vault, @PathParam("attachment") AttachmentId attachment);

    @DELETE
    @Path("/{attachment}")
    @OpenToMachines
    @Operation(summary = "Delete a file; one that is not there is no error")
    Uni<Void> deleteAttachment(
            @PathParam("id") VaultId vault,
            @PathParam("attachment") AttachmentId attachment,
            @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);

    @POST
    @Path("/{attachment}/restoration")
    @OpenToMachines
    @Operation(summary = "Bring back a deleted file that is not purged yet; one that is not deleted is no error")
    Uni<Void> restoreAttachment(
            @PathParam("id") VaultId vault,
            @PathParam("attachment") AttachmentId attachment,
            @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);
}

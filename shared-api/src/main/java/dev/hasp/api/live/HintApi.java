package dev.hasp.api.live;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Live changes. */
@Path(HintApi.PATH)
@Tag(name = "Live changes")
public interface HintApi {

    String PATH = "/v1/changes";

    @GET
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "Hear which of your vaults and organizations change, or your account")
    @APIResponse(
            responseCode = "200",
            description = "Server-Sent Events. Each has a hint as its data and that hint's signature as its id",
            content = @Content(mediaType = MediaType.SERVER_SENT_EVENTS, schema = @Schema(type = SchemaType.STRING)))
    Uni<Response> streamChanges();
}

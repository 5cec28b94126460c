package dev.hasp.api.admin;

import dev.hasp.api.resource.Unsigned;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** How {@code hasp operator} reaches a running server. */
@Path(WarrantApi.PATH)
@Tag(name = "Warrants")
public interface WarrantApi {
    String PATH = "/v1/warrants";

    @POST
    @Unsigned
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Carry out, once, an order that was sealed with the server's keys")
    Uni<WarrantReceipt> serveWarrant(Warrant warrant);
}

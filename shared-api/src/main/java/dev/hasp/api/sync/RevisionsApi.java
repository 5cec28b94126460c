package dev.hasp.api.sync;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Whether anything has changed. */
@Path(RevisionsApi.PATH)
@Tag(name = "Vault revisions")
public interface RevisionsApi {
    String PATH = "/v1/revisions";

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "See the revisions of the account, its organizations and all its vaults")
    Uni<Revisions> listRevisions();
}

package dev.hasp.api.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.OrgId;
import dev.hasp.crypto.PasswordContainer;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** What an owner needs to make another token for a machine. */
@Path("/v1/orgs/{id}/machines/{machine}/secrets")
@Tag(name = "Machines")
public interface MachineKeysApi {
    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Read a machine's keys, sealed under the organization's secrets; for owners")
    Uni<PasswordContainer> getMachineSecrets(@PathParam("id") OrgId org, @PathParam("machine") AccountId machine);
}

package dev.hasp.api.machine;

import dev.hasp.api.login.NewSession;
import dev.hasp.api.resource.Unsigned;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The two steps of a machine's SRP login. Each may reach a different replica. */
@Path("/v1/machine-handshakes")
@Tag(name = "Machines")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public interface MachineLoginApi {
    @POST
    @Unsigned
    @Operation(summary = "Name a token, and get B")
    Uni<MachineHandshake> startMachineHandshake(MachineHandshakeRequest request);

    @POST
    @Path("/proof")
    @Unsigned
    @Operation(summary = "Prove the token with A and M1, and get a session")
    Uni<NewSession> finishMachineHandshake(MachineProof proof);
}

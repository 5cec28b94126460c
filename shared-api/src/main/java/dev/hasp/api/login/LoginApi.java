package dev.hasp.api.login;

import dev.hasp.api.resource.Unsigned;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The steps of a login. Each may reach a different replica. */
@Path("/v1")
@Tag(name = "Login")
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
public interface LoginApi {

    @POST
    @Path("/verifications")
    @Unsigned
    @Operation(summary = "Get a token, with a challenge unless the device is remembered")
    Uni<Verification> startVerification(VerificationRequest request);

    @POST
    @Path("/verifications/answer")
    @Unsigned
    @Operation(summary = "Verify a token with the answer to its challenge")
    Uni<Verification> answerVerification(CodeAnswer answer);

    @POST
    @Path("/handshakes")
    @Unsigned
    @Operation(summary = "Spend a login token for the salt and B")
    Uni<Handshake> startHandshake(HandshakeRequest request);

    @POST
    @Path("/handshakes/proof")
    @Unsigned
    @Operation(summary = "Prove the password with A and M1, and get a session")
    Uni<NewSession> finishHandshake(PasswordProof proof);
}

package dev.hasp.api.factor;

import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.IdempotencyKey;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The caller's second factors and backup codes. */
@Path("/v1/factors")
@Tag(name = "Factors")
@Produces(MediaType.APPLICATION_JSON)
public interface FactorApi {

    @GET
    @Operation(summary = "List the factors, marking those that the named device registered")
    Uni<FactorList> listFactors(@HeaderParam(DeviceId.HEADER) @Nullable DeviceId device);

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Start to register a factor")
    Uni<Enrolment> enrolFactor(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key, NewFactor factor);

    @PUT
    @Path("/{id}/activation")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Activate a factor with its first answer")
    Uni<Factor> activateFactor(
            @PathParam("id") FactorId id, @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key, Activation answer);

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Remove a factor and its entries in the key store")
    Uni<Void> removeFactor(@PathParam("id") FactorId id, @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);

    @PUT
    @Path("/order")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Set the order in which factors are offered")
    Uni<Void> orderFactors(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key, FactorOrder order);

    @POST
    @Path("/backup-codes")
    @Operation(summary = "Make new backup codes in place of the old")
    Uni<BackupCodes> makeBackupCodes(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);

    @DELETE
    @Path("/backup-codes")
    @Operation(summary = "Remove all backup codes")
    Uni<Void> removeBackupCodes(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);
}

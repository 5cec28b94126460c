package dev.hasp.api.recovery;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountApi;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.MaxBody;
import dev.hasp.api.resource.Unsigned;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** An account's recovery key, and the reset of a forgotten password with it. */
@Path("/v1")
@Tag(name = "Recovery")
@Produces(MediaType.APPLICATION_JSON)
public interface RecoveryKeyApi {
    @GET
    @Path("/account/recovery-key")
    @Operation(summary = "See whether the account has a recovery key")
    Uni<RecoveryKeyStatus> getRecoveryKey();

    @PUT
    @Path("/account/recovery-key")
    @Consumes(MediaType.APPLICATION_JSON)
    @MaxBody(bytes = AccountApi.MAX_ACCOUNT_BYTES)
    @Operation(summary = "Register a recovery key, in place of any other")
    Uni<Void> setRecoveryKey(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key, NewRecoveryKey recoveryKey);

    @DELETE
    @Path("/account/recovery-key")
    @Operation(summary = "Remove the recovery key; having none is no error")
    Uni<Void> removeRecoveryKey(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);

    @POST
    @Path("/resets")
    @Consumes(MediaType.APPLICATION_JSON)
    @Unsigned
    @Operation(summary = "Spend a recover or undo_recovery token for the secrets that a recovery key opens")
    Uni<Reset> startReset(ResetRequest request);

    @POST
    @Path("/resets/password")
    @Consumes(MediaType.APPLICATION_JSON)
    @MaxBody(bytes = AccountApi.MAX_ACCOUNT_BYTES)
    @Unsigned
    @Operation(summary = "Set a new master password under a recovery key's signature, keeping the account's keys")
    Uni<Account> finishReset(ResetPassword password);
}

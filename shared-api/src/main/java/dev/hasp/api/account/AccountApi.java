package dev.hasp.api.account;

import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.MaxBody;
import dev.hasp.api.resource.Revision;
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
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The caller's account. */
@Path("/v1")
@Tag(name = "Account")
@Produces(MediaType.APPLICATION_JSON)
public interface AccountApi {
    /** The secrets also hold favourites and tags, which grow with the vault. */
    int MAX_ACCOUNT_BYTES = 1024 * 1024;

    @POST
    @Path("/accounts")
    @Consumes(MediaType.APPLICATION_JSON)
    @Unsigned
    @Operation(summary = "Create an account, spending a signup token")
    Uni<Account> signUp(Signup signup);

    @GET
    @Path("/account")
    @Operation(summary = "Read the account")
    Uni<Account> getAccount();

    @PUT
    @Path("/account")
    @Consumes(MediaType.APPLICATION_JSON)
    @MaxBody(bytes = MAX_ACCOUNT_BYTES)
    @Operation(summary = "Replace the name, the settings and the encrypted secrets")
    Uni<Account> updateAccount(@HeaderParam("If-Match") Revision seen, AccountUpdate update);

    @PUT
    @Path("/account/password")
    @Consumes(MediaType.APPLICATION_JSON)
    @MaxBody(bytes = MAX_ACCOUNT_BYTES)
    @Operation(summary = "Change the master password and end every other session")
    Uni<Account> changePassword(@HeaderParam("If-Match") Revision seen, PasswordChange change);

    @PUT
    @Path("/account/pending-password")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Hold a Padloc session's new credentials until its account update brings the secrets")
    Uni<Void> holdPassword(@HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key, PendingPassword pending);

    @PUT
    @Path("/account/email")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change the address, spending a change_email token")
    Uni<Account> changeEmail(@HeaderParam("If-Match") Revision seen, EmailChange change);

    @DELETE
    @Path("/account")
    @Operation(summary = "Delete the account: hidden at once, purged after 30 days")
    Uni<Void> deleteAccount(@HeaderParam("If-Match") Revision seen, @QueryParam("force") boolean force);
}

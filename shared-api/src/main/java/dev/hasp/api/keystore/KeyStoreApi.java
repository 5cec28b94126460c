package dev.hasp.api.keystore;

import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Page;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The caller's key store. */
@Path("/v1/key-store")
@Tag(name = "Key store")
@Produces(MediaType.APPLICATION_JSON)
public interface KeyStoreApi {

    @GET
    @Operation(summary = "List the entries without their data, on one page")
    Uni<Page<KeyStoreEntry>> listKeyStoreEntries();

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Keep a secret behind a factor")
    Uni<KeyStoreEntry> createKeyStoreEntry(
            @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key, NewKeyStoreEntry entry);

    @POST
    @Path("/{id}/read")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Spend a key_store token for an entry's data")
    Uni<KeyStoreEntry> readKeyStoreEntry(
            @PathParam("id") KeyStoreEntryId id,
            @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key,
            KeyStoreRead read);

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Delete an entry")
    Uni<Void> deleteKeyStoreEntry(
            @PathParam("id") KeyStoreEntryId id, @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);
}

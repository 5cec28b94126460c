package dev.hasp.api.device;

import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The devices that the caller's account remembers. */
@Path("/v1/devices")
@Tag(name = "Devices")
@Produces(MediaType.APPLICATION_JSON)
public interface DeviceApi {

    @GET
    @Operation(summary = "List the remembered devices, marking the named one")
    Uni<Page<RememberedDevice>> listDevices(
            @QueryParam("cursor") @Nullable RememberedDeviceId cursor,
            @HeaderParam(DeviceId.HEADER) @Nullable DeviceId device);

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Forget a device, so that its next login needs a factor")
    Uni<Void> forgetDevice(
            @PathParam("id") RememberedDeviceId id, @HeaderParam(IdempotencyKey.HEADER) IdempotencyKey key);
}

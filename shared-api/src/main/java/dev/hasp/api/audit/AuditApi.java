package dev.hasp.api.audit;

import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Page;
import dev.hasp.api.vault.VaultId;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Reads the audit log. */
@Path(AuditApi.PATH)
@Tag(name = "Audit")
@Produces(MediaType.APPLICATION_JSON)
public interface AuditApi {
    String PATH = "/v1/audit";

    @GET
    @Operation(
            summary =
                    "List the caller's entries, an organization's for its owners, or the operators' for an operator; oldest first")
    Uni<Page<AuditEntry>> listAuditEntries(
            @QueryParam("org") @Nullable OrgId org,
            @QueryParam("operators") boolean operators,
            @QueryParam("action") @Nullable String actions,
            @QueryParam("account") @Nullable String account,
            @QueryParam("vault") @Nullable VaultId vault,
            @QueryParam("since") @Nullable String since,
            @QueryParam("until") @Nullable String until,
            @QueryParam("cursor") @Nullable String cursor);
}

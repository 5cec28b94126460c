package dev.hasp.vault.history;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.history.VersionApi;
import dev.hasp.api.history.VersionNumber;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.traffic.AccountCall;
import dev.hasp.vault.access.VaultAccess;
import dev.hasp.vault.audit.ReadAudit;
import dev.hasp.vault.blob.BlobStore;
import dev.hasp.vault.version.HeaderRules;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serves {@link VersionApi}. */
@Singleton
public class VersionResource implements VersionApi {

    private final CurrentRequest request;
    private final VaultAccess access;
    private final KeptVersions versions;
    private final BlobStore blobs;
    private final VertxContexts contexts;
    private final ReadAudit readAudit;

    VersionResource(
            CurrentRequest request,
            VaultAccess access,
            KeptVersions versions,
            BlobStore blobs,
            VertxContexts contexts,
            ReadAudit readAudit) {
        this.request = request;
        this.access = access;
        this.versions = versions;
        this.blobs = blobs;
        this.contexts = contexts;
        this.readAudit = readAudit;
    }

    @Override
    public Uni<Page<VaultVersion>> listVersions(VaultId id, @Nullable VersionNumber cursor) {
        return access.authorize(request.caller(), id, OrgDirectory.Use.READ)
                .chain(() -> versions.before(id, cursor == null ? Long.MAX_VALUE : cursor.value(), Page.SIZE + 1))
                .map(rows -> Page.of(
                        rows.stream().map(KeptVersions.Kept::version).toList(),
                        version -> Long.toString(version.number())));
    }

    @Override
    public Uni<Response> readVersion(VaultId id, VersionNumber number) {
        Caller caller = request.caller();
        AccountCall call = request.call();
        return access.authorizeReading(caller, id).chain(org -> read(caller, org, id, number, call));
    }

    private Uni<Response> read(Caller caller, Optional<OrgId> org, VaultId id, VersionNumber number, AccountCall call) {
        return versions.find(id, number.value())
                .map(found -> found.orElseThrow(() -> ErrorCode.NOT_FOUND.because(
                        "the vault has no version " + number + ", or it is no longer kept")))
                .call(kept -> call.awaitRoom(kept.version().size()))
                .chain(kept -> frame(kept, caller)
                        .call(() -> readAudit.ofVersion(
                                caller, org, id, kept.version().revision()))
                        .map(frame -> Response.ok(frame, VaultFrame.MEDIA_TYPE)
                                .header("ETag", kept.version().revision().entityTag())
                                .build()));
    }

    private Uni<byte[]> frame(KeptVersions.Kept kept, Caller caller) {
        return blobs.get(kept.blob())
                .map(blob -> blob.orElseThrow(() ->
                        ErrorCode.UNAVAILABLE.because("the version cannot be read just now", Duration.ofSeconds(2))))
                .call(frame -> contexts.sized(frame.length, () -> VaultFrame.header(frame))
                        .invoke(header -> HeaderRules.checkWasReader(
                                header, caller.account(), kept.version().number())));
    }
}

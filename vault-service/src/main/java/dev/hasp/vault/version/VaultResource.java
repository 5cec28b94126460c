package dev.hasp.vault.version;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultApi;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Accessor;
import dev.hasp.service.context.Contexts;
import dev.hasp.service.context.Steps;
import dev.hasp.service.http.CurrentRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves {@link VaultApi}. */
@Singleton
public class VaultResource implements VaultApi {
    private final CurrentRequest request;
    private final Versions versions;
    private final Contexts contexts;

    VaultResource(CurrentRequest request, Versions versions, Contexts contexts) {
        this.request = request;
        this.versions = versions;
        this.contexts = contexts;
    }

    @Override
    public Uni<Response> readVault(VaultId id, @Nullable String known) {
        checkOwner(request.caller(), id);
        return versions.head(id).chain(head -> answer(head, known));
    }

    @Override
    public Uni<VaultHead> writeVault(VaultId id, Revision seen, byte[] frame) {
        Caller caller = request.caller();
        checkOwner(caller, id);
        return contexts.sized(frame.length, () -> header(frame))
                .chain(header -> Steps.require(
                        header.accessors().stream()
                                .map(Accessor::id)
                                .toList()
                                .equals(List.of(caller.account().toString())),
                        () -> ErrorCode.INVALID_REQUEST.because("a private vault's only accessor must be its owner")))
                .chain(() -> versions.write(id, caller.account(), seen, frame));
    }

    private Uni<Response> answer(Optional<HeadRow> head, @Nullable String known) {
        Revision revision = HeadRow.revisionOf(head);
        Function<Response.ResponseBuilder, Response> tagged =
                response -> response.header("ETag", revision.entityTag()).build();
        if (revision.isListedIn(known)) {
            return Uni.createFrom().item(tagged.apply(Response.notModified()));
        }
        if (head.isEmpty()) {
            return Uni.createFrom().item(tagged.apply(Response.noContent()));
        }
        return versions.content(head.get()).map(frame -> tagged.apply(Response.ok(frame, VaultFrame.MEDIA_TYPE)));
    }

    private static void checkOwner(Caller caller, VaultId id) {
        if (!caller.privateVault().equals(id)) {
            throw ErrorCode.NOT_FOUND.because("there is no such vault, or it is not shared with you");
        }
    }

    private static VaultHeader header(byte[] frame) {
        try {
            return VaultFrame.header(frame);
        } catch (BadJsonException | IllegalArgumentException e) {
            throw ErrorCode.INVALID_REQUEST.because("the body is not a vault version: " + e.getMessage());
        }
    }
}

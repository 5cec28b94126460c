package dev.hasp.vault.attachment;

import dev.hasp.api.attachment.AttachmentApi;
import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.attachment.AttachmentId;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.session.Caller;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.answer.StreamedAnswer;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.service.traffic.AccountCall;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.access.VaultAccess;
import dev.hasp.vault.audit.ReadAudit;
import dev.hasp.vault.quota.StorageQuotas;
import dev.hasp.vault.quota.WritePermit;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Serves {@link AttachmentApi}. */
@Singleton
public class AttachmentResource implements AttachmentApi {

    private final CurrentRequest request;
    private final VaultAccess access;
    private final StorageQuotas quotas;
    private final VaultDatabase database;
    private final AttachmentChunks chunks;
    private final AttachmentUploads uploads;
    private final AttachmentDeletions deletions;
    private final ReadAudit readAudit;
    private final AuditRecorder audit;

    AttachmentResource(
            CurrentRequest request,
            VaultAccess access,
            StorageQuotas quotas,
            VaultDatabase database,
            AttachmentChunks chunks,
            AttachmentUploads uploads,
            AttachmentDeletions deletions,
            ReadAudit readAudit,
            AuditRecorder audit) {
        this.request = request;
        this.access = access;
        this.quotas = quotas;
        this.database = database;
        this.chunks = chunks;
        this.uploads = uploads;
        this.deletions = deletions;
        this.readAudit = readAudit;
        this.audit = audit;
    }

    @Override
    public Uni<StoredAttachment> createAttachment(VaultId vault, IdempotencyKey key) {
        Caller caller = request.caller();
        return uploads.store(
                vault,
                request.write(key),
                request.body(),
                () -> authorizeAdding(caller, vault, AuditAction.ATTACHMENT_ADDED, quotas::forNewAttachment));
    }

    @Override
    public Uni<Response> readAttachment(VaultId vault, AttachmentId attachment) {
        Caller caller = request.caller();
        AccountCall call = request.call();
        return access.authorizeReading(caller, vault)
                .chain(org -> read(vault, attachment, call)
                        .call(() -> readAudit.ofAttachment(caller, org, vault, attachment)));
    }

    private Uni<Response> read(VaultId vault, AttachmentId attachment, AccountCall call) {
        return database.statements(sql -> AttachmentStore.find(sql, attachment))
                .map(found -> AttachmentRules.requireReadable(found, vault))
                .call(row -> call.awaitRoomForPieces(row.sizeBytes()))
                .chain(row -> content(row, call))
                .map(content -> Response.ok(content, AttachmentFrame.MEDIA_TYPE).build());
    }

    @Override
    public Uni<Void> deleteAttachment(VaultId vault, AttachmentId attachment, IdempotencyKey key) {
        Caller caller = request.caller();
        KeyedWrite write = request.write(key);
        return access.authorizeWriting(caller, vault)
                .chain(permit -> deletions.delete(
                        caller,
                        new StoredAttachment(attachment, vault),
                        write,
                        permit.toAuditEvent(AuditAction.ATTACHMENT_DELETED, caller)));
    }

    @Override
    public Uni<Void> restoreAttachment(VaultId vault, AttachmentId attachment, IdempotencyKey key) {
        KeyedWrite write = request.write(key);
        return authorizeAdding(request.caller(), vault, AuditAction.ATTACHMENT_RESTORED, quotas::forRestoredAttachment)
                .chain(attachmentPermit ->
                        deletions.restore(new StoredAttachment(attachment, vault), write, attachmentPermit));
    }

    private Uni<AttachmentPermit> authorizeAdding(
            Caller caller, VaultId vault, AuditAction action, Function<WritePermit, Uni<StorageQuotas.Check>> room) {
        return access.authorizeWriting(caller, vault)
                .chain(permit -> room.apply(permit)
                        .map(quota -> (sql, id) -> quota.run(sql)
                                .chain(() -> audit.record(
                                        sql, permit.toAuditEvent(action, caller).with(AuditDetail.ATTACHMENT, id)))));
    }

    /** The first chunk is fetched while an outage of the blob store can still be answered as one. */
    private Uni<StreamedAnswer> content(AttachmentRow row, AccountCall call) {
        IntFunction<Uni<byte[]>> fetch = number -> chunks.get(row.id(), number).call(chunk -> call.pace(chunk.length));
        return fetch.apply(0)
                .map(first -> new StreamedAnswer(
                        row.sizeBytes(),
                        row.sha256(),
                        row.chunks(),
                        number -> number == 0 ? Uni.createFrom().item(first) : fetch.apply(number)));
    }
}

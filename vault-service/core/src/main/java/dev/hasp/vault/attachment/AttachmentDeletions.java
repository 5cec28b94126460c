package dev.hasp.vault.attachment;

import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.session.Caller;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.service.outbox.EventConsumer;
import dev.hasp.service.outbox.Outbox;
import dev.hasp.service.settings.Settings;
import dev.hasp.service.sweep.Sweep;
import dev.hasp.vault.VaultDatabase;
import dev.hasp.vault.attachment.AttachmentRow.State;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Hides attachments, brings them back, and sweeps those whose time is over. */
@Singleton
class AttachmentDeletions implements EventConsumer, Sweep {

    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
    /** Removing one item can delete many files, and a mail for each would bury the one that matters. */
    private static final Duration BETWEEN_NOTICES = Duration.ofDays(1);

    private static final int BATCH = 100;

    private final VaultDatabase database;
    private final AttachmentChunks chunks;
    private final Idempotency idempotency;
    private final Outbox outbox;
    private final Clock clock;
    private final Duration retention;
    private final AuditRecorder audit;

    AttachmentDeletions(
            VaultDatabase database,
            AttachmentChunks chunks,
            Idempotency idempotency,
            Outbox outbox,
            Clock clock,
            Settings settings,
            AuditRecorder audit) {
        this.database = database;
        this.chunks = chunks;
        this.idempotency = idempotency;
        this.outbox = outbox;
        this.clock = clock;
        this.retention = settings.blobRetention();
        this.audit = audit;
    }

    Uni<Void> delete(Caller caller, StoredAttachment place, KeyedWrite write, AuditEvent auditEvent) {
        Instant now = clock.instant();
        return database.transaction(sql -> idempotency.once(
                sql,
                write,
                () -> AttachmentStore.hide(sql, place, now)
                        .chain(hidden -> Steps.when(
                                hidden,
                                () -> tell(sql, caller, now)
                                        .chain(() -> audit.record(
                                                sql, auditEvent.with(AuditDetail.ATTACHMENT, place.id())))))));
    }

    /** A live file uses up the key too, so that a replay cannot undo a later deletion. */
    Uni<Void> restore(StoredAttachment place, KeyedWrite write, AttachmentPermit attachmentPermit) {
        return database.transaction(sql -> idempotency.once(
                sql,
                write,
                () -> AttachmentStore.lock(sql, place.id())
                        .map(found -> AttachmentRules.requireRestorable(found, place.vault()))
                        .chain(row -> Steps.when(
                                row.state() == State.DELETED, () -> bringBack(sql, row, attachmentPermit)))));
    }

    @Override
    public Uni<Void> consume(Event event) {
        if (!(event instanceof Event.VaultPurged purged)) {
            return Steps.done();
        }
        return database.statements(sql -> AttachmentStore.orphanAllOf(sql, purged.vault(), clock.instant()));
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return doom(State.PENDING, now.minus(LONGEST_PAUSE))
                .chain(() -> doom(State.DELETED, now.minus(AttachmentRules.keptWhenDeleted(retention))))
                .chain(() -> doom(State.ORPHANED, now.minus(retention)))
                .chain(() -> database.statements(sql -> DeletionNotices.forget(sql, now.minus(BETWEEN_NOTICES))))
                .chain(this::destroyDoomed);
    }

    private Uni<Void> bringBack(Sql sql, AttachmentRow row, AttachmentPermit attachmentPermit) {
        row.enter(State.LIVE, clock.instant());
        return AttachmentStore.update(sql, row).chain(() -> attachmentPermit.use(sql, row.id()));
    }

    private Uni<Void> tell(Sql sql, Caller caller, Instant now) {
        Mail notice =
                new Mail.AttachmentDeleted(caller.email(), now, now.plus(AttachmentRules.keptWhenDeleted(retention)));
        return DeletionNotices.claim(sql, caller.account(), now, now.minus(BETWEEN_NOTICES))
                .chain(due -> Steps.when(due, () -> outbox.add(sql, notice)));
    }

    private Uni<Void> doom(State state, Instant before) {
        return database.statements(sql -> AttachmentStore.doomAll(sql, state, before));
    }

    private Uni<Void> destroyDoomed() {
        return database.statements(sql -> AttachmentStore.doomed(sql, BATCH))
                .call(doomed -> Steps.each(doomed, row -> chunks.destroy(row.id(), row.chunks())))
                .chain(doomed -> Steps.when(doomed.size() == BATCH, this::destroyDoomed));
    }
}

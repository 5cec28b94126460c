package dev.hasp.org.admin;

import static java.util.Objects.requireNonNullElse;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.Intervention;
import dev.hasp.api.admin.ManagedOrg;
import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.admin.OrgAdminApi;
import dev.hasp.api.admin.OrgQuotas;
import dev.hasp.api.admin.Search;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.event.Mail;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.org.OrgDatabase;
import dev.hasp.org.rules.OperatorRules;
import dev.hasp.org.rules.OrgEvents;
import dev.hasp.org.rules.RestoreRules;
import dev.hasp.org.store.MemberRows;
import dev.hasp.org.store.OrgReader;
import dev.hasp.org.store.OrgWriter;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.service.notice.ChangeNotice;
import dev.hasp.service.notice.ChangeNotices;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serves {@link OrgAdminApi}. */
@Singleton
public class OrgAdminResource implements OrgAdminApi {
    /** A change to an organization that is locked. */
    private interface Change {
        Uni<?> make(Sql sql, ManagedOrg org);
    }

    private final CurrentRequest request;
    private final OrgDatabase database;
    private final ManagedOrgReader register;
    private final OrgWriter writer;
    private final Idempotency idempotency;
    private final Outbox outbox;
    private final AuditRecorder audit;
    private final Clock clock;
    private final ChangeNotices notices;

    OrgAdminResource(
            CurrentRequest request,
            OrgDatabase database,
            ManagedOrgReader register,
            OrgWriter writer,
            Idempotency idempotency,
            Outbox outbox,
            AuditRecorder audit,
            Clock clock,
            ChangeNotices notices) {
        this.request = request;
        this.database = database;
        this.register = register;
        this.writer = writer;
        this.idempotency = idempotency;
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
        this.notices = notices;
    }

    @Override
    public Uni<Page<ManagedOrg>> listManagedOrgs(
            @Nullable Search find, @Nullable ManagedState state, @Nullable AccountId member, @Nullable OrgId cursor) {
        request.operator();
        return database.statements(sql -> register.list(
                sql, requireNonNullElse(find, Search.ALL), state, member, cursor == null ? Ids.FIRST : cursor.uuid()));
    }

    @Override
    public Uni<ManagedOrg> getManagedOrg(OrgId id) {
        request.operator();
        return database.statements(sql -> register.require(sql, id));
    }

    @Override
    public Uni<ManagedOrg> suspendOrg(OrgId id, IdempotencyKey key, Suspension suspension) {
        AuditEvent auditEvent =
                AuditEvent.of(AuditAction.OPERATOR_SUSPENDED).with(AuditDetail.REASON, suspension.reason());
        return change(
                id,
                key,
                auditEvent,
                live((sql, org) -> ManagedOrgWriter.setSuspension(sql, id, suspension)
                        .chain(() -> tell(sql, org, Intervention.SUSPENDED, suspension.reason()))));
    }

    @Override
    public Uni<ManagedOrg> resumeOrg(OrgId id, IdempotencyKey key) {
        return change(id, key, AuditEvent.of(AuditAction.OPERATOR_RESUMED), (sql, org) -> {
            OperatorRules.checkMayResume(org);
            return ManagedOrgWriter.setSuspension(sql, id, null).chain(() -> tell(sql, org, Intervention.RESUMED, ""));
        });
    }

    @Override
    public Uni<ManagedOrg> setOrgQuotas(OrgId id, IdempotencyKey key, OrgQuotas quotas) {
        AuditEvent auditEvent = AuditEvent.of(AuditAction.OPERATOR_QUOTAS_CHANGED)
                .with(AuditDetail.STORAGE, quotas.storage())
                .with(AuditDetail.MEMBERS, quotas.members());
        return change(id, key, auditEvent, live((sql, org) -> ManagedOrgWriter.setQuotas(sql, id, quotas)));
    }

    @Override
    public Uni<ManagedOrg> deleteManagedOrg(OrgId id, IdempotencyKey key) {
        return change(
                id,
                key,
                AuditEvent.of(AuditAction.OPERATOR_DELETED),
                live((sql, org) -> OrgReader.find(sql, id)
                        .chain(whole -> outbox.addAll(
                                sql, OrgEvents.keyRetired(whole.orElseThrow()).toList()))
                        .chain(() -> writer.delete(sql, id))
                        .chain(() -> ManagedOrgWriter.markDeletedByOperator(sql, id))
                        .chain(() -> tell(sql, org, Intervention.DELETED, ""))));
    }

    @Override
    public Uni<ManagedOrg> undeleteOrg(OrgId id, IdempotencyKey key) {
        return change(id, key, AuditEvent.of(AuditAction.OPERATOR_UNDELETED), this::undelete);
    }

    private Uni<Void> undelete(Sql sql, ManagedOrg org) {
        OperatorRules.checkMayUndelete(org, clock.instant());
        return ManagedOrgWriter.undelete(sql, org.id())
                .chain(() -> OrgReader.find(sql, org.id()).map(Optional::orElseThrow))
                .chain(back -> MemberRows.withoutAccount(sql, org.id())
                        .chain(gone -> writer.replace(sql, back, RestoreRules.without(back, gone))))
                .chain(() -> tell(sql, org, Intervention.UNDELETED, ""));
    }

    private Uni<ManagedOrg> change(OrgId id, IdempotencyKey key, AuditEvent auditEvent, Change change) {
        AuditEvent done = auditEvent.by(request.operator()).in(id);
        KeyedWrite write = request.write(key);
        return database.transaction(sql -> idempotency
                .once(
                        sql,
                        write,
                        () -> register.lock(sql, id)
                                .call(org -> change.make(sql, org))
                                .invoke(() -> notices.announce(sql, ChangeNotice.of(id)))
                                .chain(org -> audit.record(sql, done.with(AuditDetail.NAME, org.name()))))
                .chain(() -> register.require(sql, id)));
    }

    private Uni<Void> tell(Sql sql, ManagedOrg org, Intervention what, String reason) {
        return Steps.each(
                org.owners(),
                owner -> outbox.add(sql, new Mail.Intervened(owner, what, org.name(), reason, clock.instant())));
    }

    private static Change live(Change change) {
        return (sql, org) -> {
            OperatorRules.checkLive(org);
            return change.make(sql, org);
        };
    }
}

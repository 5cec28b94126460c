package dev.hasp.org.manage;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.NewOrg;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.org.OrgDatabase;
import dev.hasp.org.quota.OrgQuotaChecks;
import dev.hasp.org.rules.CallerMembership;
import dev.hasp.org.rules.CountRules;
import dev.hasp.org.rules.MemberAction;
import dev.hasp.org.rules.OrgEvents;
import dev.hasp.org.rules.OrgNameRules;
import dev.hasp.org.rules.Permissions;
import dev.hasp.org.store.MembershipQueries;
import dev.hasp.org.store.OrgReader;
import dev.hasp.org.store.OrgTerms;
import dev.hasp.org.store.OrgWriter;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Creates and deletes organizations. */
@Singleton
class OrgLifecycle {
    private final OrgDatabase database;
    private final OrgWriter writer;
    private final OrgQuotaChecks quotaChecks;
    private final Idempotency idempotency;
    private final Outbox outbox;
    private final Clock clock;
    private final AuditRecorder audit;

    OrgLifecycle(
            OrgDatabase database,
            OrgWriter writer,
            OrgQuotaChecks quotaChecks,
            Idempotency idempotency,
            Outbox outbox,
            Clock clock,
            AuditRecorder audit) {
        this.database = database;
        this.writer = writer;
        this.quotaChecks = quotaChecks;
        this.idempotency = idempotency;
        this.outbox = outbox;
        this.clock = clock;
        this.audit = audit;
    }

    Uni<Org> create(Caller caller, KeyedWrite write, NewOrg org) {
        return database.transaction(sql -> idempotency.once(
                sql,
                write,
                Org.class,
                () -> checkNameIsFree(sql, caller, org.name(), Optional.empty())
                        .chain(() -> writer.create(sql, org.name(), caller))
                        .call(() -> quotaChecks.checkOwned(sql, caller))
                        .call(made -> audit.record(
                                sql,
                                AuditEvent.of(AuditAction.ORG_CREATED)
                                        .by(caller)
                                        .in(made.id())
                                        .with(AuditDetail.NAME, made.name())))));
    }

    Uni<Void> delete(Caller caller, OrgId id, Revision seen) {
        return database.transaction(sql -> lock(sql, caller, id, seen)
                .invoke(membership -> {
                    if (!membership.isKeylessOwner()) {
                        Permissions.require(membership.member(), MemberAction.MANAGE_ORG);
                    }
                })
                .call(() -> writer.delete(sql, id))
                .call(membership -> audit.record(
                        sql,
                        AuditEvent.of(AuditAction.ORG_DELETED)
                                .by(caller)
                                .in(id)
                                .with(AuditDetail.NAME, membership.org().name())))
                .chain(membership ->
                        outbox.addAll(sql, OrgEvents.ofDeletion(membership.org(), caller, clock.instant()))));
    }

    /** A stranger is turned away first, so that they can neither hold the lock nor time the loading. */
    static Uni<CallerMembership> lock(Sql sql, Caller caller, OrgId id, Revision seen) {
        return MembershipQueries.find(sql, caller, id)
                .map(found -> found.orElseThrow(CallerMembership::noSuchOrg))
                .invoke(entry -> entry.checkFactor(caller))
                .map(entry -> caller.at(entry.member().address()))
                .chain(current -> OrgReader.lock(sql, id).map(org -> CallerMembership.of(org, current)))
                .call(() -> OrgTerms.checkNotSuspended(sql, id))
                .call(membership -> Steps.require(
                        membership.org().revision().equals(seen),
                        () -> ErrorCode.STALE_REVISION.because("the organization has changed; read it again")));
    }

    static Uni<Void> checkNameIsFree(Sql sql, Caller caller, String name, Optional<OrgId> renamed) {
        return MembershipQueries.list(sql, caller, Ids.FIRST, CountRules.MAX_MEMBERSHIPS)
                .map(mine ->
                        mine.stream().map(MembershipQueries.Entry::toMembership).toList())
                .invoke(mine -> OrgNameRules.checkFree(name, renamed, mine))
                .replaceWithVoid();
    }
}

package dev.hasp.auth.admin;

import static java.util.Objects.requireNonNullElse;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.AccountAdminApi;
import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.ManagedAccount;
import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.admin.Search;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.SessionId;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Serves {@link AccountAdminApi}. */
@Singleton
public class AccountAdminResource implements AccountAdminApi {
    /** A change to an account that is locked. */
    private interface Change {
        Uni<Void> make(Sql sql, AccountRow account);
    }

    private final CurrentRequest request;
    private final AuthDatabase database;
    private final ManagedAccountReader register;
    private final AccountInterventions interventions;
    private final Idempotency idempotency;
    private final AuditRecorder audit;
    private final OrgDirectory orgs;

    AccountAdminResource(
            CurrentRequest request,
            AuthDatabase database,
            ManagedAccountReader register,
            AccountInterventions interventions,
            Idempotency idempotency,
            AuditRecorder audit,
            OrgDirectory orgs) {
        this.request = request;
        this.database = database;
        this.register = register;
        this.interventions = interventions;
        this.idempotency = idempotency;
        this.audit = audit;
        this.orgs = orgs;
    }

    @Override
    public Uni<Page<ManagedAccount>> listManagedAccounts(
            @Nullable Search find, @Nullable ManagedState state, boolean operators, @Nullable AccountId cursor) {
        request.operator();
        return database.statements(sql -> register.list(
                sql,
                requireNonNullElse(find, Search.ALL),
                state,
                operators,
                cursor == null ? Ids.FIRST : cursor.uuid()));
    }

    @Override
    public Uni<ManagedAccount> getManagedAccount(AccountId id) {
        request.operator();
        return database.statements(sql -> register.require(sql, id));
    }

    @Override
    public Uni<ManagedAccount> suspendAccount(AccountId id, IdempotencyKey key, Suspension suspension) {
        AuditEvent auditEvent =
                AuditEvent.of(AuditAction.OPERATOR_SUSPENDED).with(AuditDetail.REASON, suspension.reason());
        return change(id, key, auditEvent, live((sql, account) -> interventions.suspend(sql, account, suspension)));
    }

    @Override
    public Uni<ManagedAccount> resumeAccount(AccountId id, IdempotencyKey key) {
        return change(id, key, AuditEvent.of(AuditAction.OPERATOR_RESUMED), live(interventions::resume));
    }

    @Override
    public Uni<ManagedAccount> endAccountSessions(AccountId id, IdempotencyKey key) {
        return change(id, key, AuditEvent.of(AuditAction.OPERATOR_SESSIONS_ENDED), live(interventions::endSessions));
    }

    @Override
    public Uni<ManagedAccount> resetAccountFactors(AccountId id, IdempotencyKey key) {
        AccountId operator = request.operator().account();
        return change(
                id,
                key,
                AuditEvent.of(AuditAction.OPERATOR_FACTORS_RESET),
                live((sql, account) -> interventions.resetFactors(sql, account, operator)));
    }

    @Override
    public Uni<ManagedAccount> setAccountQuotas(AccountId id, IdempotencyKey key, AccountQuotas quotas) {
        AuditEvent auditEvent = AuditEvent.of(AuditAction.OPERATOR_QUOTAS_CHANGED)
                .with(AuditDetail.STORAGE, quotas.storage())
                .with(AuditDetail.ORGANIZATIONS, quotas.organizations());
        return change(id, key, auditEvent, live((sql, account) -> interventions.setQuotas(sql, account, quotas)));
    }

    @Override
    public Uni<ManagedAccount> deleteManagedAccount(AccountId id, IdempotencyKey key, boolean force) {
        SessionId session = request.operator().session();
        Uni<ManagedAccount> deletion =
                change(id, key, AuditEvent.of(AuditAction.OPERATOR_DELETED), live(interventions::delete));
        return Steps.when(!force, () -> checkMayLeave(id, session)).chain(() -> deletion);
    }

    @Override
    public Uni<ManagedAccount> undeleteAccount(AccountId id, IdempotencyKey key) {
        return change(id, key, AuditEvent.of(AuditAction.OPERATOR_UNDELETED), interventions::undelete);
    }

    /** The question that is asked when its owner deletes it. */
    private Uni<Void> checkMayLeave(AccountId id, SessionId session) {
        return database.statements(sql -> AccountTable.find(sql, id))
                .invoke(found -> found.ifPresent(InterventionRules::checkNoOperator))
                .chain(found -> Steps.ifPresent(found, account -> orgs.checkMayLeaveAll(account.toCaller(session))));
    }

    /** Nothing happens until the result is subscribed to. */
    private Uni<ManagedAccount> change(AccountId id, IdempotencyKey key, AuditEvent auditEvent, Change change) {
        AuditEvent done = auditEvent.by(request.operator());
        KeyedWrite write = request.write(key);
        return database.transaction(sql -> idempotency
                .once(
                        sql,
                        write,
                        () -> AccountTable.lockEvenIfDeleted(sql, id)
                                .map(found -> found.orElseThrow(ManagedAccountReader::noAccount))
                                .call(account -> change.make(sql, account))
                                .chain(account -> audit.record(sql, done.on(id, account.email()))))
                .chain(() -> register.require(sql, id)));
    }

    private static Change live(Change change) {
        return (sql, account) -> {
            InterventionRules.checkNotDeleted(account);
            return change.make(sql, account);
        };
    }
}

package dev.hasp.auth.account;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountApi;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.EmailChange;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.account.Signup;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.machine.MachineSessions;
import dev.hasp.auth.ratelimit.AnonymousRequestQueue;
import dev.hasp.service.context.Steps;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.idempotency.Idempotency;
import dev.hasp.service.idempotency.KeyedWrite;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Serves {@link AccountApi}. */
@Singleton
public class AccountResource implements AccountApi {
    private final CurrentRequest request;
    private final AuthDatabase database;
    private final AccountCreator signups;
    private final AnonymousRequestQueue anonymousQueue;
    private final MachineSessions machines;
    private final AccountChanges changes;
    private final PendingPasswords pending;
    private final Idempotency idempotency;
    private final OrgDirectory orgs;

    AccountResource(
            CurrentRequest request,
            AuthDatabase database,
            AccountCreator signups,
            AnonymousRequestQueue anonymousQueue,
            MachineSessions machines,
            AccountChanges changes,
            PendingPasswords pending,
            Idempotency idempotency,
            OrgDirectory orgs) {
        this.request = request;
        this.database = database;
        this.signups = signups;
        this.anonymousQueue = anonymousQueue;
        this.machines = machines;
        this.changes = changes;
        this.pending = pending;
        this.idempotency = idempotency;
        this.orgs = orgs;
    }

    @Override
    public Uni<Account> signUp(Signup signup) {
        return anonymousQueue.serve(source -> signups.signUp(signup));
    }

    @Override
    public Uni<Account> getAccount() {
        Caller caller = request.caller();
        AccountId id = caller.account();
        if (Machines.isMachine(id)) {
            return database.statements(sql -> machines.account(sql, caller));
        }
        return database.statements(sql -> AccountTable.findForOwner(sql, id))
                .map(found -> found.orElseThrow(() -> ErrorCode.SESSION_ENDED.because("the account was deleted")));
    }

    @Override
    public Uni<Account> updateAccount(Revision seen, AccountUpdate update) {
        return changes.update(request.caller(), seen, update);
    }

    @Override
    public Uni<Account> changePassword(Revision seen, PasswordChange change) {
        return changes.changePassword(request.caller(), seen, change);
    }

    @Override
    public Uni<Void> holdPassword(IdempotencyKey key, PendingPassword password) {
        Caller caller = request.caller();
        KeyedWrite write = request.write(key);
        return database.transaction(sql -> idempotency.once(sql, write, () -> pending.hold(sql, caller, password)));
    }

    @Override
    public Uni<Account> changeEmail(Revision seen, EmailChange change) {
        return changes.changeEmail(request.caller(), seen, change);
    }

    @Override
    public Uni<Void> deleteAccount(Revision seen, boolean force) {
        Caller caller = request.caller();
        // A client may answer would_lock_out by deleting organizations, so a refusal that would still stand comes
        // first.
        return Steps.when(!force, () -> changes.checkDeletable(caller).chain(() -> orgs.checkMayLeaveAll(caller)))
                .chain(() -> changes.delete(caller, seen));
    }
}

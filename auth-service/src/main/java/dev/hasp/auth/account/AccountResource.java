package dev.hasp.auth.account;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountApi;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.Signup;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.context.Steps;
import dev.hasp.service.http.CurrentRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Serves {@link AccountApi}. */
@Singleton
public class AccountResource implements AccountApi {
    private final CurrentRequest request;
    private final AuthDatabase database;
    private final Signups signups;
    private final AccountChanges changes;
    private final OrgDirectory orgs;

    AccountResource(
            CurrentRequest request, AuthDatabase database, Signups signups, AccountChanges changes, OrgDirectory orgs) {
        this.request = request;
        this.database = database;
        this.signups = signups;
        this.changes = changes;
        this.orgs = orgs;
    }

    @Override
    public Uni<Account> signUp(Signup signup) {
        return signups.signUp(signup);
    }

    @Override
    public Uni<Account> getAccount() {
        AccountId id = request.caller().account();
        return database.statements(sql -> AccountTable.find(sql, id))
                .map(found -> found.orElseThrow(() -> ErrorCode.SESSION_ENDED.because("the account was deleted"))
                        .toAccount());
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
    public Uni<Void> deleteAccount(Revision seen, boolean force) {
        Caller caller = request.caller();
        return Steps.when(!force, () -> orgs.checkMayLeaveAll(caller)).chain(() -> changes.delete(caller, seen));
    }
}

package dev.hasp.auth.signup;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.Invitation;
import dev.hasp.api.admin.SignupPolicy;
import dev.hasp.api.admin.SignupRule;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.Outbox;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Decides whether an account may take an address. It never looks at accounts, and its verdict is given only to someone
 * who has proved the address, so a refusal tells nobody who has an account or an invitation.
 */
@Singleton
public class SignupGate {
    /** What is known before the transaction, where no other service can be asked. */
    public record Precheck(EmailAddress email, boolean admitted) {

        /** Refuses an address that neither the rule nor an invitation lets in. */
        void admit(AccountRow account, Optional<Invitation> invitation) {
            if (!admitted && invitation.isEmpty()) {
                throw ErrorCode.SIGNUP_CLOSED.because(
                        "this server takes no new account at this address without an invitation; ask its operator for one. The first account gets its own from: hasp operator add EMAIL");
            }
            invitation.filter(Invitation::operator).ifPresent(named -> account.makeOperator());
        }
    }

    private final AuthDatabase database;
    private final SignupTables signups;
    private final OrgDirectory orgs;
    private final SignupRule setting;
    private final Outbox outbox;

    SignupGate(AuthDatabase database, SignupTables signups, OrgDirectory orgs, Settings settings, Outbox outbox) {
        this.database = database;
        this.signups = signups;
        this.orgs = orgs;
        this.setting = settings.hosting().signup();
        this.outbox = outbox;
    }

    public Uni<Precheck> prepare(EmailAddress email) {
        return database.statements(this::policy)
                .map(SignupPolicy::rule)
                .chain(rule -> !rule.admits(email) && rule.honoursOrgInvites()
                        ? orgs.isInvited(email)
                        : Uni.createFrom().item(rule.admits(email)))
                .map(admitted -> new Precheck(email, admitted));
    }

    /** Call it once the address's token is spent, and store the account after it. It uses up an operator's invitation. */
    public Uni<Void> admit(Sql sql, Precheck precheck, AccountRow account) {
        return signups.take(sql, precheck.email())
                .invoke(invitation -> precheck.admit(account, invitation))
                .replaceWithVoid();
    }

    /** Lets the address in, and tells it so. */
    public Uni<Invitation> invite(Sql sql, EmailAddress email, boolean operator) {
        return signups.add(sql, email, operator)
                .call(made -> outbox.add(sql, new Mail.SignupInvitation(email, made.expires())));
    }

    Uni<SignupPolicy> policy(Sql sql) {
        return signups.rule(sql).map(stored -> new SignupPolicy(stored.orElse(setting), stored.isPresent()));
    }
}

package dev.hasp.auth.admin;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.admin.AccountQuotas;
import dev.hasp.api.admin.Intervention;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.auth.account.AccountEvents;
import dev.hasp.auth.account.AccountRevisions;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.auth.factor.FactorReset;
import dev.hasp.auth.session.SessionStore;
import dev.hasp.service.database.DatabaseFailures;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Each of an operator's changes to an account. The caller holds the account's lock. */
@Singleton
class AccountInterventions {
    private final SessionStore sessions;
    private final RememberedDevices devices;
    private final FactorReset factors;
    private final Outbox outbox;
    private final Clock clock;
    private final AccountRevisions revisions;

    AccountInterventions(
            SessionStore sessions,
            RememberedDevices devices,
            FactorReset factors,
            Outbox outbox,
            Clock clock,
            AccountRevisions revisions) {
        this.sessions = sessions;
        this.devices = devices;
        this.factors = factors;
        this.outbox = outbox;
        this.clock = clock;
        this.revisions = revisions;
    }

    /** The sessions stay, because a Padloc app erases its unsent edits when it hears that its session has ended. */
    Uni<Void> suspend(Sql sql, AccountRow account, Suspension why) {
        InterventionRules.checkNoOperator(account);
        account.setTerms(account.terms().suspended(why));
        return AccountTable.save(sql, account)
                .chain(() -> AccountTable.raiseEpoch(sql, account.id()))
                .chain(() -> sessions.endStreams(sql, account.id()))
                .chain(() -> outbox.add(
                        sql,
                        new Mail.Intervened(
                                account.email(), Intervention.SUSPENDED, null, why.reason(), clock.instant())));
    }

    Uni<Void> resume(Sql sql, AccountRow account) {
        InterventionRules.checkMayResume(account);
        account.setTerms(account.terms().resumed());
        return AccountTable.save(sql, account).chain(() -> tell(sql, account, Intervention.RESUMED));
    }

    /** Devices go too, or whoever stole a session along with the password would log in again without a factor. */
    Uni<Void> endSessions(Sql sql, AccountRow account) {
        return sessions.revokeAll(sql, account.id())
                .chain(() -> demandFactor(sql, account))
                .chain(() -> tell(sql, account, Intervention.SESSIONS_ENDED));
    }

    /** Devices go too, since the lost factor may have been on one. */
    Uni<Void> resetFactors(Sql sql, AccountRow account, AccountId operator) {
        InterventionRules.checkMayResetFactors(account, operator);
        return factors.removeAll(sql, account.id())
                .chain(() -> demandFactor(sql, account))
                .chain(() -> tell(sql, account, Intervention.FACTORS_RESET));
    }

    Uni<Void> setQuotas(Sql sql, AccountRow account, AccountQuotas quotas) {
        account.setTerms(account.terms().with(quotas));
        return AccountTable.save(sql, account);
    }

    Uni<Void> delete(Sql sql, AccountRow account) {
        InterventionRules.checkNoOperator(account);
        account.delete(clock.instant());
        return announce(sql, account, Intervention.DELETED).chain(() -> sessions.revokeAll(sql, account.id()));
    }

    /**
     * An operator who deleted their own account does not come back as one: only the server's keys name operators. Nor do the
     * devices come back whose sessions the deletion ended.
     */
    Uni<Void> undelete(Sql sql, AccountRow account) {
        InterventionRules.checkMayUndelete(account, clock.instant());
        account.undelete();
        account.setTerms(account.terms().dismissed());
        return announce(sql, account, Intervention.UNDELETED)
                .chain(() -> devices.forgetAll(sql, account.id()))
                .onFailure(DatabaseFailures::isDuplicate)
                .transform(duplicate -> ErrorCode.ALREADY_EXISTS.because(
                        "another account has its address now, and must leave it or be deleted first"));
    }

    private Uni<Void> announce(Sql sql, AccountRow account, Intervention what) {
        revisions.raise(sql, account);
        return AccountTable.save(sql, account)
                .chain(() -> outbox.add(sql, AccountEvents.changed(account)))
                .chain(() -> tell(sql, account, what));
    }

    private Uni<Void> demandFactor(Sql sql, AccountRow account) {
        return devices.forgetAll(sql, account.id()).chain(() -> AccountTable.raiseEpoch(sql, account.id()));
    }

    private Uni<Void> tell(Sql sql, AccountRow account, Intervention what) {
        return outbox.add(sql, Mail.Intervened.of(account.email(), what, clock.instant()));
    }
}

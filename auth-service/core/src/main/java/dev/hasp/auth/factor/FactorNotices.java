package dev.hasp.auth.factor;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.event.Mail;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.account.LoginAccount;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Tells the audit log and an account's owner what has happened to its factors and backup codes. */
@Singleton
class FactorNotices {

    private final Outbox outbox;
    private final AuditRecorder audit;
    private final Clock clock;

    FactorNotices(Outbox outbox, AuditRecorder audit, Clock clock) {
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
    }

    /** A registration that was never finished is left out. */
    Uni<Void> record(Sql sql, AuditAction action, Caller owner, FactorRow factor) {
        return Steps.when(
                factor.isActive(),
                () -> audit.record(
                        sql,
                        AuditEvent.of(action)
                                .by(owner)
                                .with(AuditDetail.FACTOR, factor.type())
                                .with(AuditDetail.NAME, factor.description())));
    }

    /** A login factor that comes or goes is mailed about, and ends the logins that are under way. */
    Uni<Void> announce(Sql sql, AccountRow account, FactorRow factor, boolean added) {
        return Steps.when(
                factor.logsIn(),
                () -> outbox.add(
                                sql,
                                new Mail.FactorChanged(account.email(), factor.description(), added, clock.instant()))
                        .chain(() -> AccountTable.raiseEpoch(sql, account.id())));
    }

    Uni<Void> backupCodesChanged(Sql sql, Caller owner, AccountRow account, boolean made) {
        AuditAction action = made ? AuditAction.FACTOR_BACKUP_CODES_MADE : AuditAction.FACTOR_BACKUP_CODES_REMOVED;
        return audit.record(sql, AuditEvent.of(action).by(owner))
                .chain(() -> outbox.add(sql, new Mail.BackupCodesChanged(account.email(), made, clock.instant())));
    }

    Uni<Void> backupCodeUsed(Sql sql, LoginAccount owner, int left) {
        return audit.record(
                        sql, AuditEvent.of(AuditAction.FACTOR_BACKUP_CODE_USED).on(owner.id(), owner.email()))
                .chain(() -> outbox.add(sql, new Mail.BackupCodeUsed(owner.email(), left, clock.instant())));
    }
}

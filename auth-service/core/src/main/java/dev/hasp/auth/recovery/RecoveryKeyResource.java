package dev.hasp.auth.recovery;

import dev.hasp.api.account.Account;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.event.Mail;
import dev.hasp.api.recovery.NewRecoveryKey;
import dev.hasp.api.recovery.RecoveryKeyApi;
import dev.hasp.api.recovery.RecoveryKeyStatus;
import dev.hasp.api.recovery.Reset;
import dev.hasp.api.recovery.ResetPassword;
import dev.hasp.api.recovery.ResetRequest;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.factor.FactorWrites;
import dev.hasp.auth.ratelimit.AnonymousRequestQueue;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.http.CurrentRequest;
import dev.hasp.service.outbox.Outbox;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Serves {@link RecoveryKeyApi}. */
@Singleton
public class RecoveryKeyResource implements RecoveryKeyApi {
    private final CurrentRequest request;
    private final AuthDatabase database;
    private final FactorWrites writes;
    private final RecoveryKeyResets resets;
    private final AnonymousRequestQueue anonymousQueue;
    private final Outbox outbox;
    private final Clock clock;
    private final AuditRecorder audit;

    RecoveryKeyResource(
            CurrentRequest request,
            AuthDatabase database,
            FactorWrites writes,
            RecoveryKeyResets resets,
            AnonymousRequestQueue anonymousQueue,
            Outbox outbox,
            Clock clock,
            AuditRecorder audit) {
        this.request = request;
        this.database = database;
        this.writes = writes;
        this.resets = resets;
        this.anonymousQueue = anonymousQueue;
        this.outbox = outbox;
        this.clock = clock;
        this.audit = audit;
    }

    @Override
    public Uni<RecoveryKeyStatus> getRecoveryKey() {
        Caller caller = request.caller();
        return database.statements(sql -> RecoveryTables.findRecoveryKey(
                        sql, caller.account(), caller.publicKey().toBase64()))
                .map(key ->
                        new RecoveryKeyStatus(key.map(RecoveryKeyRow::createdAt).orElse(null)));
    }

    @Override
    public Uni<Void> setRecoveryKey(IdempotencyKey key, NewRecoveryKey recoveryKey) {
        Caller caller = request.caller();
        return writes.once(
                key,
                (sql, account) -> RecoveryTables.removeRecoveryKey(sql, account)
                        .chain(() -> RecoveryTables.addRecoveryKey(
                                sql, new RecoveryKeyRow(account, recoveryKey, clock.instant())))
                        .chain(() -> tell(sql, caller, account, true)));
    }

    @Override
    public Uni<Void> removeRecoveryKey(IdempotencyKey key) {
        Caller caller = request.caller();
        return writes.once(
                key,
                (sql, account) -> RecoveryTables.removeRecoveryKey(sql, account)
                        .chain(removed -> Steps.when(removed, () -> tell(sql, caller, account, false))));
    }

    @Override
    public Uni<Reset> startReset(ResetRequest reset) {
        return anonymousQueue.serve(source -> resets.start(reset));
    }

    @Override
    public Uni<Account> finishReset(ResetPassword password) {
        return anonymousQueue.serve(source -> resets.finish(password));
    }

    private Uni<Void> tell(Sql sql, Caller caller, AccountRow account, boolean made) {
        return outbox.add(sql, new Mail.RecoveryKeyChanged(account.email(), made, clock.instant()))
                .chain(() -> audit.record(
                        sql,
                        AuditEvent.of(made ? AuditAction.RECOVERY_KEY_MADE : AuditAction.RECOVERY_KEY_REMOVED)
                                .by(caller)));
    }
}

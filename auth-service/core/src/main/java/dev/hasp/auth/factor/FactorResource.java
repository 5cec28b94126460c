package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.BackupCodes;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorApi;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorList;
import dev.hasp.api.factor.FactorOrder;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.keystore.KeyStoreTable;
import dev.hasp.service.context.Steps;
import dev.hasp.service.http.CurrentRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Serves {@link FactorApi}. */
@Singleton
public class FactorResource implements FactorApi {
    private final CurrentRequest request;
    private final AuthDatabase database;
    private final FactorWrites writes;
    private final FactorTable table;
    private final FactorEnrolments enrolments;
    private final FactorActivations activations;
    private final BackupCodeTable backupCodes;
    private final KeyStoreTable keyStore;
    private final FactorGuard guard;
    private final FactorNotices notices;

    FactorResource(
            CurrentRequest request,
            AuthDatabase database,
            FactorWrites writes,
            FactorTable table,
            FactorEnrolments enrolments,
            FactorActivations activations,
            BackupCodeTable backupCodes,
            KeyStoreTable keyStore,
            FactorGuard guard,
            FactorNotices notices) {
        this.request = request;
        this.database = database;
        this.writes = writes;
        this.table = table;
        this.enrolments = enrolments;
        this.activations = activations;
        this.backupCodes = backupCodes;
        this.keyStore = keyStore;
        this.guard = guard;
        this.notices = notices;
    }

    @Override
    public Uni<FactorList> listFactors(@Nullable DeviceId device) {
        AccountId account = request.caller().account();
        return database.statements(sql -> table.all(sql, account)
                .map(rows ->
                        rows.stream().map(row -> table.describe(row, device)).toList())
                .chain(factors -> backupCodes.count(sql, account).map(left -> new FactorList(factors, left))));
    }

    @Override
    public Uni<Enrolment> enrolFactor(IdempotencyKey key, NewFactor factor) {
        Caller caller = request.caller();
        Uni<Enrolment> enrolment =
                writes.once(key, Enrolment.class, (sql, account) -> enrolments.start(sql, account, factor));
        return Steps.when(factor.purposes().contains(FactorPurpose.LOGIN), () -> guard.check(caller))
                .replaceWith(enrolment);
    }

    @Override
    public Uni<Factor> activateFactor(FactorId id, IdempotencyKey key, Activation answer) {
        Caller caller = request.caller();
        return guard.check(caller, id)
                .replaceWith(writes.once(
                        key,
                        FactorActivations.Outcome.class,
                        (sql, account) -> activations.answer(sql, caller, account, id, answer)))
                .map(FactorActivations.Outcome::orRefusal);
    }

    @Override
    public Uni<Void> removeFactor(FactorId id, IdempotencyKey key) {
        Caller caller = request.caller();
        Uni<Void> removal = writes.once(
                key,
                (sql, account) -> table.lock(sql, account.id(), id)
                        .call(() -> keyStore.deleteBehind(sql, id))
                        .call(row -> table.remove(sql, row))
                        .call(row -> notices.record(sql, AuditAction.FACTOR_REMOVED, caller, row))
                        .chain(row -> notices.announce(sql, account, row, false)));
        return guard.check(caller, id).replaceWith(removal);
    }

    @Override
    public Uni<Void> orderFactors(IdempotencyKey key, FactorOrder order) {
        return writes.once(key, (sql, account) -> table.order(sql, account.id(), order.ids()));
    }

    @Override
    public Uni<BackupCodes> makeBackupCodes(IdempotencyKey key) {
        Caller caller = request.caller();
        Uni<BackupCodes> making = writes.once(
                key,
                BackupCodes.class,
                (sql, account) -> backupCodes
                        .replace(sql, account.id())
                        .call(() -> notices.backupCodesChanged(sql, caller, account, true)));
        return guard.check(caller).replaceWith(making);
    }

    @Override
    public Uni<Void> removeBackupCodes(IdempotencyKey key) {
        Caller caller = request.caller();
        return writes.once(
                key,
                (sql, account) -> backupCodes
                        .removeAll(sql, account.id())
                        .chain(removed -> Steps.when(
                                removed > 0, () -> notices.backupCodesChanged(sql, caller, account, false))));
    }
}

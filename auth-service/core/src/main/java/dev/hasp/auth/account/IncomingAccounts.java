package dev.hasp.auth.account;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.intake.AccountIntake;
import dev.hasp.api.intake.IncomingAccount;
import dev.hasp.api.intake.IntakeResult;
import dev.hasp.api.keystore.NewKeyStoreEntry;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.auth.factor.ImportedFactors;
import dev.hasp.auth.keystore.KeyStoreTable;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.DatabaseFailures;
import dev.hasp.service.database.Sql;
import dev.hasp.service.idempotency.IdempotentIntake;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Objects;

/** Answers {@link AccountIntake}. */
@Singleton
@Implementation
class IncomingAccounts implements AccountIntake {
    private final AuthDatabase database;
    private final RememberedDevices devices;
    private final ImportedFactors factors;
    private final KeyStoreTable keyStore;
    private final Clock clock;
    private final SecureRandom random;

    IncomingAccounts(
            AuthDatabase database,
            RememberedDevices devices,
            ImportedFactors factors,
            KeyStoreTable keyStore,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.devices = devices;
        this.factors = factors;
        this.keyStore = keyStore;
        this.clock = clock;
        this.random = random;
    }

    @Override
    public Uni<Void> checkFree(AccountId account, EmailAddress email) {
        return database.statements(sql -> IdempotentIntake.isRecorded(sql, account.uuid())
                .chain(recorded -> Steps.when(!recorded, () -> checkAddress(sql, email))));
    }

    @Override
    public Uni<IntakeResult> add(IncomingAccount account) {
        return database.transaction(
                        sql -> IdempotentIntake.once(sql, account.id().uuid(), () -> insert(sql, account)))
                .onFailure(DatabaseFailures::isDuplicate)
                .transform(duplicate ->
                        ErrorCode.ALREADY_EXISTS.because("its address or one of its ids is taken in Hasp"));
    }

    private Uni<Void> insert(Sql sql, IncomingAccount account) {
        AccountId id = account.id();
        return AccountTable.add(sql, new AccountRow(account, clock.instant(), random))
                .chain(() -> Steps.each(account.devices(), device -> devices.remember(sql, id, device)))
                .chain(() -> Steps.each(account.factors(), factor -> factors.add(sql, id, factor)))
                .chain(() -> Steps.each(
                        account.keyStore(),
                        entry -> keyStore.add(
                                sql,
                                id,
                                entry.id(),
                                new NewKeyStoreEntry(entry.factor(), Objects.requireNonNull(entry.data())),
                                entry.created())));
    }

    private static Uni<Void> checkAddress(Sql sql, EmailAddress email) {
        return AccountTable.findLogin(sql, email)
                .chain(found -> Steps.require(
                        found.isEmpty(),
                        () -> ErrorCode.ACCOUNT_EXISTS.because("its address already has an account in Hasp")));
    }
}

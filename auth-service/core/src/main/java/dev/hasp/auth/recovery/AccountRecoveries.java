package dev.hasp.auth.recovery;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.resource.Ids;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.account.AccountEvents;
import dev.hasp.auth.account.AccountRevisions;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountState;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.auth.factor.BackupCodeTable;
import dev.hasp.auth.factor.FactorTable;
import dev.hasp.auth.verification.VerifiedIdentity;
import dev.hasp.auth.verification.VerifiedTokens;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.service.audit.AuditEvent;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.Outbox;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Swaps an account's state for another. Each swap is one transaction, so exactly one password works at any moment. */
@Singleton
public class AccountRecoveries implements Sweep {

    private final AuthDatabase database;
    private final VerifiedTokens verifications;
    private final AccountAccessReset accessReset;
    private final FactorTable factors;
    private final BackupCodeTable backupCodes;
    private final Outbox outbox;
    private final Clock clock;
    private final SecureRandom random;
    private final AuditRecorder audit;
    private final AccountRevisions revisions;

    AccountRecoveries(
            AuthDatabase database,
            VerifiedTokens verifications,
            AccountAccessReset accessReset,
            FactorTable factors,
            BackupCodeTable backupCodes,
            Outbox outbox,
            Clock clock,
            SecureRandom random,
            AuditRecorder audit,
            AccountRevisions revisions) {
        this.database = database;
        this.verifications = verifications;
        this.accessReset = accessReset;
        this.factors = factors;
        this.backupCodes = backupCodes;
        this.outbox = outbox;
        this.clock = clock;
        this.random = random;
        this.audit = audit;
        this.revisions = revisions;
    }

    Uni<Account> recover(Recovery recovery) {
        AccountState fresh =
                AccountState.fresh(recovery.publicKey(), recovery.secrets(), recovery.credentials(), random);
        return database.transaction(sql -> verifications
                        .spendForRecovery(sql, recovery.email(), recovery.token(), recovery.factorToken())
                        .call(account -> Steps.when(
                                !Boolean.TRUE.equals(recovery.discardVault()),
                                () -> RecoveryTables.findRecoveryKey(
                                                sql,
                                                account.id(),
                                                account.state().publicKey())
                                        .invoke(RecoveryRules::checkNoRecoveryKey)))
                        .invoke(account -> RecoveryRules.checkAddressIsSettled(account, clock.instant()))
                        .call(account -> kept(sql, account.id()).invoke(RecoveryRules::checkRoom))
                        .call(account -> claimKey(sql, account, recovery.publicKey()))
                        .call(account -> swap(
                                sql,
                                account,
                                row -> row.recover(fresh),
                                new Mail.AccountRecovered(account.email(), purgeTime())))
                        .call(account ->
                                accessReset.grant(sql, account, recovery.device(), AuditAction.ACCOUNT_RECOVERED)))
                .map(AccountRow::toAccount);
    }

    /**
     * For a caller who holds the account's lock and has seen the earlier state's password proved. The factors and backup
     * codes become that state's.
     */
    public Uni<Void> undo(Sql sql, AccountRow account, EarlierStateRow earlier, boolean factorProved) {
        Mail notice = new Mail.RecoveryUndone(account.email(), purgeTime());
        return factors.usable(sql, Optional.of(account.id()))
                .invoke(present -> RecoveryRules.checkMayUndo(earlier, present, factorProved))
                .chain(() -> swap(sql, account, row -> row.restore(earlier.state(), earlier.keysEpoch()), notice))
                .chain(() -> audit.record(
                        sql, AuditEvent.of(AuditAction.ACCOUNT_RECOVERY_UNDONE).by(account.id(), account.email())))
                .chain(() -> factors.rollBack(sql, earlier.id()))
                .chain(() -> backupCodes.rollBack(sql, earlier.id()))
                .chain(() -> RecoveryTables.takeState(sql, earlier))
                .chain(taken -> Steps.require(
                        taken, () -> ErrorCode.HANDSHAKE_ENDED.because("this recovery can no longer be undone")));
    }

    /** The kept states that someone who has shown this much may try. It refuses if there is none. */
    Uni<List<EarlierStateRow>> within(Sql sql, VerifiedIdentity shown) {
        AccountId account = shown.account().id();
        return kept(sql, account)
                .chain(kept -> factors.usable(sql, Optional.of(account))
                        .map(present -> RecoveryRules.reachable(kept, present, shown.factorProved())));
    }

    /** @param step what the account would do, such as "be deleted" */
    public Uni<Void> checkNothingToUndo(Sql sql, AccountId account, String step) {
        return kept(sql, account)
                .invoke(kept -> RecoveryRules.checkNothingToUndo(kept, step))
                .replaceWithVoid();
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.transaction(sql -> RecoveryTables.purgeStates(sql, now)
                        .chain(vaults -> Steps.each(vaults, vault -> outbox.add(sql, new Event.VaultPurged(vault)))))
                .chain(() -> database.statements(RecoveryTables::removeOrphanedKeys));
    }

    private Uni<Void> swap(Sql sql, AccountRow account, Consumer<AccountRow> change, Mail notice) {
        EarlierStateRow replaced = new EarlierStateRow(Ids.generate(random), account, clock.instant());
        change.accept(account);
        revisions.raise(sql, account);
        return RecoveryTables.addState(sql, replaced)
                .chain(() -> factors.noteIn(sql, replaced.id()))
                .chain(() -> backupCodes.noteIn(sql, replaced.id()))
                .chain(() -> AccountTable.save(sql, account))
                .chain(() -> accessReset.clear(sql, account.id(), replaced.replacedAt()))
                .chain(() -> outbox.addAll(sql, List.of(AccountEvents.changed(account), notice)));
    }

    /**
     * Memberships follow the public key, which anyone can copy. With one that the account has ever had, however long ago,
     * a recovery would be an active member again.
     */
    private static Uni<Void> claimKey(Sql sql, AccountRow account, RsaPublicKey fresh) {
        return RecoveryTables.noteUsedKey(sql, account.id(), account.publicKey())
                .chain(() -> RecoveryTables.noteUsedKey(sql, account.id(), fresh))
                .chain(added -> Steps.require(
                        added, () -> ErrorCode.INVALID_REQUEST.because("a recovery needs a new key pair")));
    }

    private Uni<List<EarlierStateRow>> kept(Sql sql, AccountId account) {
        return RecoveryTables.keptStates(sql, account, clock.instant());
    }

    private Instant purgeTime() {
        return clock.instant().plus(Deletion.GRACE);
    }
}

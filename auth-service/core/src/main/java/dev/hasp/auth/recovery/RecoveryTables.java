package dev.hasp.auth.recovery;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.recovery.ResetId;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.vault.VaultId;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The tables {@code earlier_states}, {@code used_keys}, {@code recovery_keys} and {@code resets}. */
public final class RecoveryTables {

    private RecoveryTables() {}

    public static Uni<Optional<EarlierStateRow>> findState(Sql sql, UUID id) {
        return sql.entities().find(EarlierStateRow.class, id);
    }

    /** Newest first. */
    static Uni<List<EarlierStateRow>> keptStates(Sql sql, AccountId account, Instant now) {
        return sql.entities()
                .list(
                        EarlierStateRow.class,
                        "account_id = $1 and replaced_at > $2 order by replaced_at desc",
                        account.uuid(),
                        now.minus(Deletion.GRACE));
    }

    static Uni<Void> addState(Sql sql, EarlierStateRow state) {
        return sql.entities().insert(state);
    }

    /** Removes the state that the account returns to, and marks those with newer keys as undone. False if it was gone. */
    static Uni<Boolean> takeState(Sql sql, EarlierStateRow state) {
        return sql.run(
                        "update auth.earlier_states set undone = true where account_id = $1 and keys_epoch > $2",
                        state.accountId(),
                        state.keysEpoch())
                .chain(() -> sql.execute("delete from auth.earlier_states where id = $1", state.id()))
                .map(taken -> taken == 1);
    }

    /** Gives their private vaults. */
    static Uni<List<VaultId>> purgeStates(Sql sql, Instant now) {
        return sql.list(
                row -> new VaultId(row.uuid("private_vault")),
                "delete from auth.earlier_states where replaced_at < $1 returning private_vault",
                now.minus(Deletion.GRACE));
    }

    /** Whether the key is new to the account. */
    static Uni<Boolean> noteUsedKey(Sql sql, AccountId account, RsaPublicKey key) {
        return sql.execute(
                        "insert into auth.used_keys (account_id, fingerprint) values ($1, $2) on conflict do nothing",
                        account.uuid(),
                        key.fingerprint())
                .map(added -> added == 1);
    }

    /** Those of the account's present key pair and of its kept ones. */
    static Uni<List<RecoveryKeyRow>> recoveryKeys(Sql sql, AccountId account) {
        return sql.entities().list(RecoveryKeyRow.class, "account_id = $1 order by created_at desc", account.uuid());
    }

    static Uni<Optional<RecoveryKeyRow>> findRecoveryKey(Sql sql, AccountId account, String publicKey) {
        return sql.entities().find(RecoveryKeyRow.class, new RecoveryKeyRow.Owner(account.uuid(), publicKey));
    }

    static Uni<Void> addRecoveryKey(Sql sql, RecoveryKeyRow key) {
        return sql.entities().insert(key);
    }

    /** Whether the account's present key pair had one. */
    static Uni<Boolean> removeRecoveryKey(Sql sql, AccountRow account) {
        return sql.execute(
                        "delete from auth.recovery_keys where account_id = $1 and public_key = $2",
                        account.id().uuid(),
                        account.state().publicKey())
                .map(removed -> removed > 0);
    }

    static Uni<Optional<ResetRow>> lockReset(Sql sql, ResetId id) {
        return sql.entities().lock(ResetRow.class, id.uuid());
    }

    static Uni<Void> addReset(Sql sql, ResetRow reset) {
        return sql.entities().insert(reset);
    }

    static Uni<Void> removeReset(Sql sql, ResetRow locked) {
        return sql.entities().delete(locked);
    }

    /** Those whose key pair has been purged. */
    static Uni<Void> removeOrphanedKeys(Sql sql) {
        return sql.run("""
                delete from auth.recovery_keys k
                where not exists (select 1 from auth.accounts a where a.id = k.account_id and a.public_key = k.public_key)
                and not exists (select 1 from auth.earlier_states e where e.account_id = k.account_id and e.public_key = k.public_key)
                """);
    }
}

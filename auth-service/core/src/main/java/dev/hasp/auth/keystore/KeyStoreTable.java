package dev.hasp.auth.keystore;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.keystore.KeyStoreEntryId;
import dev.hasp.api.keystore.NewKeyStoreEntry;
import dev.hasp.crypto.Secret;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table {@code key_store_entries}. */
@Singleton
public class KeyStoreTable {
    private static final String COLUMNS = "id, account_id, factor_id, sealed_data, created_at";
    private static final String SELECT = "select " + COLUMNS + " from auth.key_store_entries where account_id = $1 ";

    /** Those of the account $1, for {@link #listed}. */
    public static final String OF_ACCOUNT = SELECT + "order by created_at, id";

    private final KeyRing keys;

    KeyStoreTable(KeyFolder keys, SecureRandom random) {
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
    }

    /** The entry's factor must be the account's. */
    public Uni<KeyStoreEntry> add(
            Sql sql, AccountId account, KeyStoreEntryId id, NewKeyStoreEntry entry, Instant created) {
        String sealed = keys.seal(context(account, id), entry.data().reveal());
        return sql.insert(
                        "key_store_entries",
                        COLUMNS,
                        id.uuid(),
                        account.uuid(),
                        entry.factor().uuid(),
                        sealed,
                        created)
                .replaceWith(new KeyStoreEntry(id, entry.factor(), created, null));
    }

    Uni<List<KeyStoreEntry>> list(Sql sql, AccountId account) {
        return sql.list(KeyStoreTable::listed, OF_ACCOUNT, account.uuid());
    }

    /** Without its data. */
    public static KeyStoreEntry listed(Row row) {
        return read(row, null);
    }

    /** An entry whose data went with a lost server key is not found. */
    Uni<KeyStoreEntry> open(Sql sql, AccountId account, KeyStoreEntryId id) {
        return sql.first(row -> row, SELECT + "and id = $2", account.uuid(), id.uuid())
                .map(found -> found.flatMap(row -> keys.open(context(account, id), row.text("sealed_data"))
                                .map(data -> read(row, Secret.of(data))))
                        .orElseThrow(KeyStoreTable::noEntry));
    }

    Uni<Void> delete(Sql sql, AccountId account, KeyStoreEntryId id) {
        return sql.execute(
                        "delete from auth.key_store_entries where id = $1 and account_id = $2",
                        id.uuid(),
                        account.uuid())
                .chain(deleted -> Steps.require(deleted == 1, KeyStoreTable::noEntry));
    }

    public Uni<Void> deleteBehind(Sql sql, FactorId factor) {
        return sql.run("delete from auth.key_store_entries where factor_id = $1", factor.uuid());
    }

    public Uni<Void> deleteAll(Sql sql, AccountId account) {
        return sql.run("delete from auth.key_store_entries where account_id = $1", account.uuid());
    }

    private static ProblemException noEntry() {
        return ErrorCode.NOT_FOUND.because("there is no such entry in the key store");
    }

    private static KeyStoreEntry read(Row row, @Nullable Secret data) {
        return new KeyStoreEntry(
                new KeyStoreEntryId(row.uuid("id")),
                new FactorId(row.uuid("factor_id")),
                row.instant("created_at"),
                data);
    }

    private static String context(AccountId account, KeyStoreEntryId id) {
        return "key store " + account.uuid() + " " + id.uuid();
    }
}

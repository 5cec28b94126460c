package dev.hasp.auth.keystore;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.keystore.KeyStoreApi;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.keystore.KeyStoreEntryId;
import dev.hasp.api.keystore.KeyStoreRead;
import dev.hasp.api.keystore.NewKeyStoreEntry;
import dev.hasp.api.resource.IdempotencyKey;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.factor.FactorTable;
import dev.hasp.auth.factor.FactorWrites;
import dev.hasp.auth.verification.VerifiedTokens;
import dev.hasp.service.http.CurrentRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Optional;

/** Serves {@link KeyStoreApi}. */
@Singleton
public class KeyStoreResource implements KeyStoreApi {
    private final CurrentRequest request;
    private final AuthDatabase database;
    private final FactorWrites writes;
    private final KeyStoreTable table;
    private final FactorTable factors;
    private final VerifiedTokens verifications;
    private final Clock clock;
    private final SecureRandom random;

    KeyStoreResource(
            CurrentRequest request,
            AuthDatabase database,
            FactorWrites writes,
            KeyStoreTable table,
            FactorTable factors,
            VerifiedTokens verifications,
            Clock clock,
            SecureRandom random) {
        this.request = request;
        this.database = database;
        this.writes = writes;
        this.table = table;
        this.factors = factors;
        this.verifications = verifications;
        this.clock = clock;
        this.random = random;
    }

    @Override
    public Uni<Page<KeyStoreEntry>> listKeyStoreEntries() {
        AccountId account = request.caller().account();
        return database.statements(sql -> table.list(sql, account)).map(entries -> new Page<>(entries, null));
    }

    @Override
    public Uni<KeyStoreEntry> createKeyStoreEntry(IdempotencyKey key, NewKeyStoreEntry entry) {
        var id = new KeyStoreEntryId(Ids.generate(random));
        return writes.once(
                key,
                KeyStoreEntry.class,
                (sql, account) -> factors.usable(sql, Optional.of(account.id()))
                        .invoke(usable -> KeyStoreRules.checkFactor(usable, entry.factor()))
                        .chain(() -> table.list(sql, account.id()))
                        .invoke(entries -> KeyStoreRules.checkRoom(entries.size()))
                        .chain(() -> table.add(sql, account.id(), id, entry, clock.instant())));
    }

    /** A repeat of the request reads the entry afresh, so its data is kept nowhere else and goes when the entry does. */
    @Override
    public Uni<KeyStoreEntry> readKeyStoreEntry(KeyStoreEntryId id, IdempotencyKey key, KeyStoreRead read) {
        AccountId owner = request.caller().account();
        return writes.once(
                        key,
                        (sql, account) -> table.open(sql, owner, id)
                                .chain(entry ->
                                        verifications.spendForKeyStore(sql, read.token(), owner, entry.factor())))
                .chain(() -> database.statements(sql -> table.open(sql, owner, id)));
    }

    @Override
    public Uni<Void> deleteKeyStoreEntry(KeyStoreEntryId id, IdempotencyKey key) {
        return writes.once(key, (sql, account) -> table.delete(sql, account.id(), id));
    }
}

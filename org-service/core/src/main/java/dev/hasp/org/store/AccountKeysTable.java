package dev.hasp.org.store;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.event.Event;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The table {@code account_keys}: the last that auth-service has told of each account that ever changed. */
public final class AccountKeysTable {
    private AccountKeysTable() {}

    /** Leaves out the accounts that never changed. */
    public static Uni<Map<AccountId, Bytes>> find(Sql sql, List<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return Uni.createFrom().item(Map.of());
        }
        return sql.list(
                        row -> Map.entry(
                                new AccountId(row.uuid("account_id")), Bytes.fromBase64(row.text("public_key"))),
                        "select account_id, public_key from org.account_keys where account_id = any($1)",
                        accounts.stream().map(AccountId::uuid).toList())
                .map(keys -> keys.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** False for an event that is a repeat, or that a later one has overtaken. */
    public static Uni<Boolean> record(Sql sql, Event.AccountChanged account, Instant now) {
        return sql.execute(
                        """
                        insert into org.account_keys as known (account_id, number, public_key, deleted_at, email, canonical_email)
                        values ($1, $2, $3, $4, $5, $6)
                        on conflict (account_id) do update
                        set number = excluded.number, public_key = excluded.public_key, deleted_at = excluded.deleted_at,
                            email = excluded.email, canonical_email = excluded.canonical_email
                        where known.number < excluded.number
                        """,
                        account.account().uuid(),
                        account.number(),
                        account.deleted() ? "" : account.publicKey().toBase64(),
                        account.deleted() ? now : null,
                        account.email().text(),
                        account.email().canonical())
                .map(changed -> changed == 1);
    }
}

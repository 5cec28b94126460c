package dev.hasp.auth.account;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.event.Event;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.vault.VaultId;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.audit.AuditTable;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import dev.hasp.service.outbox.Outbox;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/** Removes accounts whose time of grace after deletion is over, and tells the other services to do the same. */
@Singleton
class AccountPurge implements Sweep {

    private static final String NOBODY = "deleted@account.invalid";

    private final AuthDatabase database;
    private final Outbox outbox;

    AccountPurge(AuthDatabase database, Outbox outbox) {
        this.database = database;
        this.outbox = outbox;
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        Instant cutoff = now.minus(Deletion.GRACE);
        return database.statements(sql -> sql.list(
                        row -> new AccountId(row.uuid("id")),
                        "select id from auth.accounts where deleted_at < $1 order by deleted_at limit 1000",
                        cutoff))
                .chain(due -> Steps.each(due, account -> database.transaction(sql -> purge(sql, account, cutoff))));
    }

    private Uni<Void> purge(Sql sql, AccountId account, Instant cutoff) {
        return sql.first(
                        row -> row,
                        "delete from auth.accounts where id = $1 and deleted_at < $2 returning email, private_vault, deleted_at",
                        account.uuid(),
                        cutoff)
                .chain(deleted -> Steps.ifPresent(deleted, row -> forget(sql, account, row)));
    }

    /** Its tokens have gone with it, except one that knows its maker only by this address. */
    private Uni<Void> forget(Sql sql, AccountId account, Row deleted) {
        var purged = new Event.AccountPurged(
                account, new EmailAddress(deleted.text("email")), deleted.instant("deleted_at"));
        var vault = new VaultId(deleted.uuid("private_vault"));
        return AuditTable.forget(sql, purged)
                .chain(() -> sql.run(
                        "update auth.machine_tokens set created_by = $2 where created_by = $1 and created_at <= $3",
                        deleted.text("email"),
                        NOBODY,
                        purged.deleted()))
                .chain(() -> outbox.addAll(sql, List.of(new Event.VaultPurged(vault), purged)));
    }
}

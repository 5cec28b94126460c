package dev.hasp.auth.admin;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.admin.ManagedAccount;
import dev.hasp.api.admin.ManagedState;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.Search;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.resource.Page;
import dev.hasp.api.vault.VaultId;
import dev.hasp.service.database.ManagedColumns;
import dev.hasp.service.database.Sql;
import dev.hasp.service.settings.Hosting;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads accounts as operators see them, deleted ones included. */
@Singleton
class AccountRegister {
    private static final String SELECT = """
            select cast(a.id as text) as id, a.email, a.name, %s as state, coalesce(a.operator_key = a.public_key, false) as operator,
                a.suspension, cast(a.private_vault as text) as vault, %s as created, %s as last_used, s.live,
                (select count(*) from auth.factors f
                    where f.account_id = a.id and f.active and f.for_login and f.removed_at is null) as factors,
                a.storage_quota, a.org_quota, %s as deleted
            from auth.accounts a, lateral (
                select max(last_used_at) as used, count(*) filter (where not revoked and expires_at > ?1) as live
                from auth.sessions where account_id = a.id) s
            """.formatted(
                    ManagedColumns.state("a"),
                    ManagedColumns.millis("a.created_at"),
                    ManagedColumns.millis("s.used"),
                    ManagedColumns.millis("a.deleted_at"));

    private final Hosting defaults;
    private final Clock clock;

    AccountRegister(Settings settings, Clock clock) {
        this.defaults = settings.hosting();
        this.clock = clock;
    }

    Uni<Page<ManagedAccount>> list(Sql sql, Search find, @Nullable ManagedState state, boolean operators, UUID after) {
        String where = """
                where a.id > ?2 and (strpos(a.canonical_email, ?3) > 0 or strpos(lower(a.name), ?3) > 0 or cast(a.id as text) = ?3)
                and ?4 in ('', %s) and (a.operator_key = a.public_key or not ?5) order by a.id limit ?6
                """.formatted(ManagedColumns.state("a"));
        return sql.rowsNative(
                        SELECT + where,
                        clock.instant(),
                        after,
                        find.text(),
                        ManagedColumns.label(state),
                        operators,
                        Page.SIZE + 1L)
                .map(rows -> Page.of(
                        rows.stream().map(this::toAccount).toList(),
                        account -> account.id().toString()));
    }

    Uni<ManagedAccount> require(Sql sql, AccountId id) {
        return sql.rowsNative(SELECT + "where a.id = ?2", clock.instant(), id.uuid())
                .map(rows -> toAccount(rows.stream().findFirst().orElseThrow(AccountRegister::noAccount)));
    }

    static ProblemException noAccount() {
        return ErrorCode.NOT_FOUND.because("there is no such account, or it was purged");
    }

    private ManagedAccount toAccount(Object[] row) {
        return new ManagedAccount(
                AccountId.fromString((String) row[0]),
                new EmailAddress((String) row[1]),
                (String) row[2],
                ManagedState.fromString((String) row[3]),
                (Boolean) row[4],
                row[5] == null ? null : new Suspension((String) row[5]),
                VaultId.fromString((String) row[6]),
                Instant.ofEpochMilli((Long) row[7]),
                row[8] == null ? null : Instant.ofEpochMilli((Long) row[8]),
                (Long) row[9],
                (Long) row[10],
                new QuotaValue((String) row[11]).over(defaults.accountStorage()),
                new QuotaValue((String) row[12]).over(defaults.accountOrgs()),
                ManagedColumns.purgeAt((Long) row[13]));
    }
}

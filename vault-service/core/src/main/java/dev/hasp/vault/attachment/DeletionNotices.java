package dev.hasp.vault.attachment;

import dev.hasp.api.account.AccountId;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;

/** The table {@code deletion_notices}: when each account was last told that it had deleted an attachment. */
final class DeletionNotices {
    private DeletionNotices() {}

    /** Notes a notice, unless there has been one since that moment. Returns whether it did. */
    static Uni<Boolean> claim(Sql sql, AccountId account, Instant now, Instant unlessSince) {
        return sql.execute("""
                insert into vault.deletion_notices as notice (account_id, sent_at) values ($1, $2)
                on conflict (account_id) do update set sent_at = excluded.sent_at where notice.sent_at < $3
                """, account.uuid(), now, unlessSince).map(rows -> rows == 1);
    }

    static Uni<Void> forget(Sql sql, Instant before) {
        return sql.run("delete from vault.deletion_notices where sent_at < $1", before);
    }
}

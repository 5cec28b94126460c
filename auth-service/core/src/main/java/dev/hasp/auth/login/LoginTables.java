package dev.hasp.auth.login;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.login.HandshakeId;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;

/** The tables {@code handshakes} and {@code wrong_passwords}. */
final class LoginTables {

    /** More than this many of one account's logins under way, and the oldest end. Refusing the newest would lock its owner out. */
    private static final int MAX_PENDING = 1_000;

    private static final String COLUMNS =
            "id, account_id, private_value, public_value, tries_left, expires_at, earlier_state, epoch, factor_proved";

    private static final String ADD = """
            with crowded_out as (delete from auth.handshakes where id in (
                select id from auth.handshakes where account_id = $2 order by expires_at desc offset $10))
            insert into auth.handshakes (%s) values ($1, $2, $3, $4, $5, $6, $7, $8, $9)
            """.formatted(COLUMNS);

    private LoginTables() {}

    static Uni<Void> add(Sql sql, HandshakeRow row) {
        return sql.run(
                ADD,
                row.id().uuid(),
                row.account().uuid(),
                row.privateValue(),
                row.publicValue().toBase64(),
                row.triesLeft(),
                row.expiresAt(),
                row.earlierState(),
                row.epoch(),
                row.factorProved(),
                MAX_PENDING - 1);
    }

    /** Gives the row with one try fewer, or nothing if it has expired or had none left. */
    static Uni<Optional<HandshakeRow>> takeTry(Sql sql, HandshakeId id, Instant now) {
        return sql.first(
                LoginTables::read,
                "update auth.handshakes set tries_left = tries_left - 1 where id = $1 and tries_left > 0 and expires_at > $2 returning "
                        + COLUMNS,
                id.uuid(),
                now);
    }

    /** Of two right guesses in parallel, only one is told that it has used the handshake up. */
    static Uni<Boolean> useUp(Sql sql, HandshakeId id) {
        return sql.execute("delete from auth.handshakes where id = $1", id.uuid())
                .map(deleted -> deleted == 1);
    }

    /** Counts one more, and gives how many there have been since the account's last login. */
    static Uni<Long> countWrongPassword(Sql sql, AccountId account) {
        return sql.one(row -> row.bigint("guesses"), """
                insert into auth.wrong_passwords as seen (account_id, guesses) values ($1, 1)
                on conflict (account_id) do update set guesses = seen.guesses + 1 returning guesses
                """, account.uuid());
    }

    static Uni<Void> forgetWrongPasswords(Sql sql, AccountId account) {
        return sql.run("delete from auth.wrong_passwords where account_id = $1", account.uuid());
    }

    private static HandshakeRow read(Row row) {
        return new HandshakeRow(
                new HandshakeId(row.uuid("id")),
                new AccountId(row.uuid("account_id")),
                row.text("private_value"),
                Bytes.fromBase64(row.text("public_value")),
                row.integer("tries_left"),
                row.instant("expires_at"),
                row.uuidOrNull("earlier_state"),
                row.bigint("epoch"),
                row.flag("factor_proved"));
    }
}

package dev.hasp.auth.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.AccountTerms;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** The tables {@code machine_handshakes} and {@code machine_sessions}. */
final class MachineLoginTables {

    /**
     * Of one token, in either table. Beyond it, those that have ended or been idle longest make room. Anyone with an account
     * can make a token, and so could otherwise fill the tables.
     */
    private static final int MAX_ROWS = 1_000;

    private static final String WITH_TOKEN = """
            select s.token_id, s.sealed_key, s.expires_at, s.revoked, t.machine_id, t.email, t.public_key,
            t.expires_at as token_expires_at, t.revoked_at, t.held_by_restore, %s
            join auth.machine_sessions s on s.token_id = t.id where s.id = $1
            """.formatted(TokenTable.ORIGIN);

    /** @param privateValue sealed */
    record HandshakeValues(UUID token, String privateValue, Bytes publicValue) {}

    /** A session, and what each request needs of its token. */
    record Found(MachineSessionRow session, Caller caller, TokenValidity validity, TokenMakerCheck.Origin origin) {}

    private MachineLoginTables() {}

    static Uni<Void> addHandshake(Sql sql, UUID id, HandshakeValues values, Instant expires) {
        return sql.insert(
                        "machine_handshakes",
                        "id, token_id, private_value, public_value, expires_at",
                        id,
                        values.token(),
                        values.privateValue(),
                        values.publicValue().toBase64(),
                        expires)
                .chain(() -> endOldest(sql, "machine_handshakes", values.token()));
    }

    static Uni<Optional<HandshakeValues>> takeHandshake(Sql sql, UUID id, Instant now) {
        return sql.first(
                row -> new HandshakeValues(
                        row.uuid("token_id"), row.text("private_value"), Bytes.fromBase64(row.text("public_value"))),
                "delete from auth.machine_handshakes where id = $1 and expires_at > $2 returning token_id, private_value, public_value",
                id,
                now);
    }

    static Uni<Void> addSession(Sql sql, MachineSessionRow row) {
        return sql.insert(
                        "machine_sessions",
                        "id, token_id, sealed_key, expires_at, revoked",
                        row.id(),
                        row.token(),
                        row.sealedKey(),
                        row.expiresAt(),
                        row.revoked())
                .chain(() -> endOldest(sql, "machine_sessions", row.token()));
    }

    static Uni<Void> noteLogin(Sql sql, UUID token, Instant now) {
        return sql.run(
                "update auth.machine_tokens set last_login_at = $2 where id = $1 and (last_login_at is null or last_login_at < $3)",
                token,
                now,
                now.minus(MachineSessionRow.USE_PRECISION));
    }

    static Uni<Optional<Found>> findSession(Sql sql, SessionId id) {
        return sql.first(row -> read(id, row), WITH_TOKEN, id.uuid());
    }

    /** For a session that has been looked up, and its token judged, in this request. */
    static Uni<Optional<TokenRow>> tokenOf(Sql sql, SessionId session) {
        return sql.entities()
                .first(
                        TokenRow.class,
                        "id = (select token_id from auth.machine_sessions where id = $1)",
                        session.uuid());
    }

    static Uni<Void> extendSession(Sql sql, UUID id, Instant until) {
        return sql.run("update auth.machine_sessions set expires_at = $2 where id = $1 and not revoked", id, until);
    }

    static Uni<Void> revokeSession(Sql sql, SessionId id, Instant now) {
        return sql.run(
                "update auth.machine_sessions set revoked = true, expires_at = least(expires_at, $2) where id = $1",
                id.uuid(),
                now);
    }

    /** It waits for no other login's statement. */
    private static Uni<Void> endOldest(Sql sql, String table, UUID token) {
        return sql.run("""
                delete from auth.%1$s where id in (
                    select id from auth.%1$s where id in (
                        select id from auth.%1$s where token_id = $1 order by expires_at desc offset $2)
                    for update skip locked)
                """.formatted(table), token, MAX_ROWS);
    }

    /** A machine's private vault is a name for nothing: it reads as never written, and refuses every write. */
    private static Found read(SessionId id, Row row) {
        UUID machine = row.uuid("machine_id");
        TokenMakerCheck.Origin origin = TokenTable.readOrigin(row);
        EmailAddress address = new EmailAddress(row.text("email"));
        return new Found(
                new MachineSessionRow(
                        id.uuid(),
                        row.uuid("token_id"),
                        row.text("sealed_key"),
                        row.instant("expires_at"),
                        row.flag("revoked")),
                new Caller(
                        id,
                        new AccountId(machine),
                        address,
                        Machines.name(address),
                        Bytes.fromBase64(row.text("public_key")),
                        new VaultId(machine),
                        0,
                        AccountTerms.PLAIN,
                        false,
                        Revision.NONE,
                        origin.org()),
                new TokenValidity(
                        row.instantOrNull("token_expires_at"),
                        row.instantOrNull("revoked_at"),
                        row.flag("held_by_restore")),
                origin);
    }
}

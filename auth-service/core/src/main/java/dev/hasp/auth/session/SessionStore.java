package dev.hasp.auth.session;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Device;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.crypto.HmacKey;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.notice.ChangeNotice;
import dev.hasp.service.notice.ChangeNotices;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens and ends sessions, in the caller's transaction. */
@Singleton
public class SessionStore {
    private static final String COLUMNS =
            "id, account_id, sealed_key, device, created_at, last_used_at, expires_at, revoked, padloc, strong";

    static final String SELECT = "select " + COLUMNS + " from auth.sessions ";

    /** A session notes the device that it was opened on, and its entry if it is remembered. */
    private static final String OPEN = """
            insert into auth.sessions (%s, device_hash, device_id) values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11,
                (select id from auth.devices where account_id = $2 and id_hash = any($12) limit 1))
            """.formatted(COLUMNS);

    private static final String REVOKE =
            "update auth.sessions set revoked = true, expires_at = least(expires_at, $1) where account_id = $2";

    private final RememberedDevices devices;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;
    private final ChangeNotices notices;

    SessionStore(RememberedDevices devices, KeyFolder keys, Clock clock, SecureRandom random, ChangeNotices notices) {
        this.devices = devices;
        this.keys = keys.ring(KeyPurpose.SESSIONS, random);
        this.clock = clock;
        this.random = random;
        this.notices = notices;
    }

    public Uni<Session> open(Sql sql, AccountId account, HmacKey key, Device device, boolean padloc) {
        SessionRow row = SessionRow.open(Ids.generate(random), account, key, device, padloc, keys, clock.instant());
        return sql.run(
                        OPEN,
                        row.id(),
                        account.uuid(),
                        row.sealedKey(),
                        row.device(),
                        row.createdAt(),
                        row.lastUsedAt(),
                        row.expiresAt(),
                        row.revoked(),
                        row.padloc(),
                        row.strong(),
                        devices.hash(device.id()),
                        devices.hashes(device.id()))
                .replaceWith(row::toSession);
    }

    public Uni<Boolean> isPadloc(Sql sql, SessionId id) {
        return sql.exists("select from auth.sessions where id = $1 and padloc", id.uuid());
    }

    public Uni<Void> revokeAll(Sql sql, AccountId account) {
        return announceEnded(sql, REVOKE + " and not revoked returning id", clock.instant(), account.uuid())
                .replaceWithVoid();
    }

    public Uni<Void> revokeOthers(Sql sql, Caller caller) {
        return announceEnded(
                        sql,
                        REVOKE + " and id <> $3 and not revoked returning id",
                        clock.instant(),
                        caller.account().uuid(),
                        caller.session().uuid())
                .replaceWithVoid();
    }

    /** Ends the account's streams of live changes, and leaves its sessions as they are. */
    public Uni<Void> endStreams(Sql sql, AccountId account) {
        return announceEnded(sql, "select id from auth.sessions where account_id = $1 and not revoked", account.uuid())
                .replaceWithVoid();
    }

    Uni<Void> revoke(Sql sql, AccountId account, SessionId id) {
        return announceEnded(sql, REVOKE + " and id = $3 returning id", clock.instant(), account.uuid(), id.uuid())
                .chain(found -> Steps.require(
                        found == 1, () -> ErrorCode.NOT_FOUND.because("this account has no such session")));
    }

    Uni<Page<Session>> list(Sql sql, AccountId account, @Nullable SessionId after) {
        return sql.list(
                        SessionStore::read,
                        SELECT
                                + "where account_id = $1 and id > $2 and not revoked and expires_at > $3 order by id limit $4",
                        account.uuid(),
                        after == null ? Ids.FIRST : after.uuid(),
                        clock.instant(),
                        Page.SIZE + 1)
                .map(rows -> Page.of(rows, row -> row.id().toString()))
                // A session whose server key was lost has ended, though its row does not say so.
                .map(page -> new Page<>(
                        page.items().stream()
                                .filter(row -> row.key(keys).isPresent())
                                .map(SessionRow::toSession)
                                .toList(),
                        page.next()));
    }

    /** Returns how many sessions the statement gave. */
    private Uni<Integer> announceEnded(Sql sql, String statement, Object... parameters) {
        return sql.list(row -> new SessionId(row.uuid("id")), statement, parameters)
                .invoke(ended -> ended.forEach(id -> notices.announce(sql, ChangeNotice.ended(id))))
                .map(List::size);
    }

    static SessionRow read(Row row) {
        return new SessionRow(
                row.uuid("id"),
                new AccountId(row.uuid("account_id")),
                row.text("sealed_key"),
                row.text("device"),
                row.instant("created_at"),
                row.instant("last_used_at"),
                row.instant("expires_at"),
                row.flag("revoked"),
                row.flag("padloc"),
                row.flag("strong"));
    }
}

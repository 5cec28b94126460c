package dev.hasp.auth.device;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.device.RememberedDevice;
import dev.hasp.api.device.RememberedDeviceId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.auth.account.AccountTable;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The table {@code devices}. */
@Singleton
public class RememberedDevices {
    /**
     * A device that an account remembers.
     *
     * @param epoch the account's, at the moment at which the device was found
     * @param strong whether it has shown a factor stronger than mail
     */
    public record Trusted(AccountId account, long epoch, String idHash, boolean strong) {}

    /** Those of the account $1, for {@link #toDevice}. */
    public static final String OF_ACCOUNT =
            "select id, id_hash, description, created_at, last_login_at from auth.devices where account_id = $1 ";

    /** Whether the session {@code s} is known to have been opened on the device {@code d}. */
    private static final String OPENED_ON = "(s.device_id = d.id or s.device_hash = d.id_hash)";

    /**
     * The session may be older than the device's entry. If it then has no hash, or one under another server key, its
     * description decides. Accepted risk: a namesake is forgotten too, which costs it one code.
     */
    private static final String MAY_HAVE_OPENED = """
        (%s or (d.description = s.device and d.created_at >= s.created_at
            and split_part(s.device_hash, ':', 1) is distinct from split_part(d.id_hash, ':', 1)
            and not exists (select from auth.devices linked where linked.id = s.device_id)))
        """.formatted(OPENED_ON);

    private static final String FORGET_OTHERS = """
        delete from auth.devices d where d.account_id = $1
        and not exists (select from auth.sessions s where s.id = $2 and %s)
        """.formatted(OPENED_ON);

    /**
     * It makes room by forgetting those that were used longest ago, since refusing the newest would let old ones keep it out
     * for good. A device in daily use logs in seldom, so the use of its sessions counts too. The new row is not among those
     * ordered.
     */
    private static final String REMEMBER = """
            with added as (insert into auth.devices (id, account_id, id_hash, description, created_at, last_login_at)
                values ($1, $2, $3, $4, $5, $5) on conflict do nothing returning 1)
            delete from auth.devices where exists (select from added) and id in (
                select d.id from auth.devices d
                left join auth.sessions s on s.account_id = $2 and s.device_id = d.id
                where d.account_id = $2 group by d.id
                order by greatest(d.created_at, d.last_login_at, max(s.last_used_at)) desc offset $6)
            """;

    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    RememberedDevices(KeyFolder keys, Clock clock, SecureRandom random) {
        this.keys = keys.ring(KeyPurpose.DEVICES, random);
        this.clock = clock;
        this.random = random;
    }

    public String hash(DeviceId device) {
        return keys.hash(device.text());
    }

    /** One for each server key under which the device may have been remembered. */
    public List<String> hashes(DeviceId device) {
        return keys.hashes(device.text());
    }

    public boolean matches(DeviceId device, String hash) {
        return keys.matches(device.text(), hash);
    }

    /** Whether the account remembers the device. If so, it notes the time. */
    public Uni<Boolean> noteLogin(Sql sql, AccountId account, DeviceId device) {
        return sql.execute(
                        "update auth.devices set last_login_at = $3 where account_id = $1 and id_hash = any($2)",
                        account.uuid(),
                        hashes(device),
                        clock.instant())
                .map(known -> known > 0);
    }

    /** The account must be locked or new. Making room leaves its epoch alone, so logins under way go on. */
    public Uni<Void> remember(Sql sql, AccountId account, Device device) {
        return sql.run(
                REMEMBER,
                Ids.generate(random),
                account.uuid(),
                hash(device.id()),
                device.description(),
                clock.instant(),
                RememberedDevice.MAX_PER_ACCOUNT - 1);
    }

    /** One statement whether or not the address has an account. */
    public Uni<Optional<Trusted>> trusted(Sql sql, EmailAddress email, DeviceId device) {
        return sql.first(
                row -> new Trusted(
                        new AccountId(row.uuid("id")), row.bigint("epoch"), row.text("id_hash"), row.flag("strong")),
                """
                select a.id, a.epoch, d.id_hash, d.strong from auth.devices d join auth.accounts a on a.id = d.account_id
                where a.canonical_email = $1 and a.deleted_at is null and d.id_hash = any($2) order by d.strong desc
                """,
                email.canonical(),
                hashes(device));
    }

    Uni<Page<RememberedDevice>> list(
            Sql sql, AccountId account, @Nullable RememberedDeviceId after, @Nullable DeviceId current) {
        return sql.list(
                        row -> toDevice(row, current),
                        OF_ACCOUNT + "and id > $2 order by id limit $3",
                        account.uuid(),
                        after == null ? Ids.FIRST : after.uuid(),
                        Page.SIZE + 1)
                .map(devices -> Page.of(devices, device -> device.id().toString()));
    }

    /** Gives its description. */
    Uni<String> forget(Sql sql, AccountId account, RememberedDeviceId id) {
        return AccountTable.raiseEpoch(sql, account)
                .chain(() -> sql.first(
                        row -> row.text("description"),
                        "delete from auth.devices where id = $1 and account_id = $2 returning description",
                        id.uuid(),
                        account.uuid()))
                .map(found ->
                        found.orElseThrow(() -> ErrorCode.NOT_FOUND.because("there is no such remembered device")));
    }

    /** Forgets all but the caller's own, also those that are logged out. The caller holds the account's lock. */
    public Uni<Void> forgetOthers(Sql sql, Caller caller) {
        return sql.execute(
                        FORGET_OTHERS, caller.account().uuid(), caller.session().uuid())
                .chain(forgotten -> endLogins(sql, caller, forgotten));
    }

    /**
     * Forgets the session's device, unless the caller is on it too, as one that logs in again and ends its earlier session
     * is. The caller holds the account's lock.
     */
    public Uni<Void> forgetDeviceOf(Sql sql, Caller caller, SessionId session) {
        return sql.execute(
                        FORGET_OTHERS + "and exists (select from auth.sessions s where s.id = $3 and " + MAY_HAVE_OPENED
                                + ")",
                        caller.account().uuid(),
                        caller.session().uuid(),
                        session.uuid())
                .chain(forgotten -> endLogins(sql, caller, forgotten));
    }

    /** They become former devices, which keep their own limits for an undoing. */
    public Uni<Void> forgetAll(Sql sql, AccountId account) {
        return forgetAll(sql, account, clock.instant());
    }

    /** @param now for a swap of states its very time, by which an undoing tells the replaced state's devices */
    public Uni<Void> forgetAll(Sql sql, AccountId account, Instant now) {
        return sql.run("""
                with gone as (delete from auth.devices where account_id = $1 returning account_id, id_hash)
                insert into auth.former_devices (account_id, id_hash, forgotten_at) select account_id, id_hash, $2 from gone
                on conflict (account_id, id_hash) do update set forgotten_at = excluded.forgotten_at
                """, account.uuid(), now);
    }

    /** A forgotten device may hold a token that it was given for being remembered. */
    private static Uni<Void> endLogins(Sql sql, Caller caller, int forgotten) {
        return Steps.when(forgotten > 0, () -> AccountTable.raiseEpoch(sql, caller.account()));
    }

    public RememberedDevice toDevice(Row row, @Nullable DeviceId current) {
        return new RememberedDevice(
                new RememberedDeviceId(row.uuid("id")),
                row.text("description"),
                row.instant("created_at"),
                row.instantOrNull("last_login_at"),
                current != null && matches(current, row.text("id_hash")));
    }
}

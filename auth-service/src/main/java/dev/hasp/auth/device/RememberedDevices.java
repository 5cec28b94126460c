package dev.hasp.auth.device;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.Ids;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;

/** The table {@code devices}. */
@Singleton
public class RememberedDevices {
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    RememberedDevices(KeyFolder keys, Clock clock, SecureRandom random) {
        this.keys = keys.ring(KeyPurpose.DEVICES, random);
        this.clock = clock;
        this.random = random;
    }

    public Uni<Void> remember(Sql sql, AccountId account, Device device) {
        return sql.executeNative(
                        "insert into auth.devices values (?1, ?2, ?3, ?4, ?5) on conflict do nothing",
                        Ids.generate(random),
                        account.uuid(),
                        keys.hash(device.id().text()),
                        device.description(),
                        clock.instant())
                .replaceWithVoid();
    }

    /** One statement whether or not the address has an account. */
    public Uni<Boolean> isRemembered(Sql sql, EmailAddress email, DeviceId device) {
        return sql.rowsNative("""
                        select d.id_hash, d.description from auth.devices d join auth.accounts a on a.id = d.account_id
                        where a.canonical_email = ?1 and a.deleted_at is null and d.id_hash in (?2)
                        """, email.canonical(), keys.hashes(device.text()))
                .map(rows -> !rows.isEmpty());
    }

    public Uni<Void> forgetAll(Sql sql, AccountId account) {
        return sql.executeNative("delete from auth.devices where account_id = ?1", account.uuid())
                .replaceWithVoid();
    }
}

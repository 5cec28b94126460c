package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.error.ProblemException;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.Deletion;
import dev.hasp.api.resource.Ids;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The table {@code factors}. A removed factor is never found. */
@Singleton
public class FactorTable implements Sweep {
    /** Those of the account $1, for {@link #describe(Row, DeviceId)}. */
    public static final String OF_ACCOUNT = """
            select id, account_id, kind, for_login, for_key_store, description, place, active, address, sealed_secret,
                public_key, credential_id, counter, challenge, tries_left, device_hash, device_description, created_at, last_used_at
            from auth.factors where account_id = $1 and removed_at is null order by place, created_at, id
            """;

    private final AuthDatabase database;
    private final RememberedDevices devices;
    private final KeyRing keys;
    private final Clock clock;

    FactorTable(AuthDatabase database, RememberedDevices devices, KeyFolder keys, Clock clock, SecureRandom random) {
        this.database = database;
        this.devices = devices;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
        this.clock = clock;
    }

    /** One statement whether or not there is an account. */
    public Uni<UsableFactors> usable(Sql sql, Optional<AccountId> account) {
        return all(sql, account.orElse(new AccountId(Ids.FIRST)))
                .map(rows -> new UsableFactors(
                        rows.stream().filter(row -> row.isUsable(keys)).toList()));
    }

    /** Each login and each sync of a Padloc app asks this. It is plain SQL, which takes a fifth of an entity query's CPU. */
    Uni<List<FactorRow>> all(Sql sql, AccountId account) {
        return sql.list(FactorRow::new, OF_ACCOUNT, account.uuid());
    }

    /** For a caller who holds the account's lock. Neither {@link #sweep} nor {@link #use} takes that, so the row is held too. */
    Uni<FactorRow> lock(Sql sql, AccountId account, FactorId id) {
        return sql.entities()
                .first(
                        FactorRow.class,
                        "id = $1 and account_id = $2 and removed_at is null for no key update",
                        id.uuid(),
                        account.uuid())
                .map(found -> found.orElseThrow(FactorTable::noFactor));
    }

    Uni<Void> add(Sql sql, FactorRow row) {
        return sql.entities().insert(row);
    }

    Uni<Void> save(Sql sql, FactorRow locked) {
        return sql.entities().update(locked);
    }

    public Factor describe(Row row, @Nullable DeviceId current) {
        return describe(new FactorRow(row), current);
    }

    Factor describe(FactorRow row, @Nullable DeviceId current) {
        return row.toFactor(
                keys,
                current != null
                        && row.deviceHash()
                                .filter(hash -> devices.matches(current, hash))
                                .isPresent());
    }

    /**
     * Records a right answer, unless another has had this count or a later one. So a TOTP step is used once, across
     * replicas.
     *
     * @param counter 0 for a factor that does not count
     */
    public Uni<Boolean> use(Sql sql, FactorRow factor, long counter) {
        return sql.execute("""
                        update auth.factors set counter = $2, last_used_at = $3
                        where id = $1 and removed_at is null and (counter < $2 or counter = 0)
                        """, factor.id().uuid(), counter, clock.instant()).map(changed -> changed == 1);
    }

    Uni<Void> order(Sql sql, AccountId account, List<FactorId> ids) {
        return all(sql, account)
                .chain(rows -> Steps.each(
                        rows,
                        row -> sql.run(
                                "update auth.factors set place = $2 where id = $1",
                                row.id().uuid(),
                                ids.indexOf(row.id()) + 1)));
    }

    Uni<Void> remove(Sql sql, FactorRow row) {
        Uni<Void> removal = row.logsIn()
                ? sql.run(
                        "update auth.factors set removed_at = $2 where id = $1",
                        row.id().uuid(),
                        clock.instant())
                : sql.run("delete from auth.factors where id = $1", row.id().uuid());
        return removal.chain(() -> Steps.when(row.isStrong(), () -> StrongSessions.lapse(sql, row.account())));
    }

    /** Notes in an earlier state, as it is replaced, which factors are in force. */
    public Uni<Void> noteIn(Sql sql, UUID earlierState) {
        return sql.run("""
                        update auth.earlier_states s set factors = array(
                            select f.id from auth.factors f
                            where f.account_id = s.account_id and f.active and f.removed_at is null)
                        where s.id = $1
                        """, earlierState);
    }

    /** Takes away the factors that the state did not have, and brings back its login factors. */
    public Uni<Void> rollBack(Sql sql, UUID earlierState) {
        return sql.run("""
                        update auth.factors f
                        set removed_at = case when f.id = any(s.factors) then null else coalesce(f.removed_at, $2) end
                        from auth.earlier_states s where s.id = $1 and f.account_id = s.account_id
                        """, earlierState, clock.instant());
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(sql -> sql.run(
                "delete from auth.factors where removed_at < $1 or (not active and created_at < $2)",
                now.minus(Deletion.GRACE),
                now.minus(FactorRow.TIME_TO_ACTIVATE)));
    }

    public static ProblemException noFactor() {
        return ErrorCode.NOT_FOUND.because("there is no such factor");
    }
}

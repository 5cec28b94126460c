package dev.hasp.auth.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.sweep.Sweep;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Forgets ended tokens, and those of machines that are gone. */
@Singleton
class MachineSweep implements Sweep {

    /** A machine that has logged in since then is not worth asking about. */
    private static final Duration QUIET = Duration.ofHours(1);

    private final AuthDatabase database;
    private final MachineDirectory machines;

    MachineSweep(AuthDatabase database, MachineDirectory machines) {
        this.database = database;
        this.machines = machines;
    }

    @Override
    public Uni<Void> sweep(Instant now) {
        return database.statements(sql -> forgetEnded(sql, now).chain(() -> quietMachines(sql, now)))
                .chain(quiet -> Steps.when(!quiet.isEmpty(), () -> forgetGone(quiet)));
    }

    private static Uni<Void> forgetEnded(Sql sql, Instant now) {
        return sql.run(
                "delete from auth.machine_tokens where revoked_at < $1 or expires_at < $1", now.minus(Deletion.GRACE));
    }

    /** A sample, so that one sweep is bounded and each machine has its turn. */
    private static Uni<List<AccountId>> quietMachines(Sql sql, Instant now) {
        return sql.list(row -> new AccountId(row.uuid("machine_id")), """
                        select machine_id from auth.machine_tokens group by machine_id
                        having max(coalesce(last_login_at, created_at)) < $1 order by random() limit 500
                        """, now.minus(QUIET));
    }

    private Uni<Void> forgetGone(List<AccountId> quiet) {
        return machines.goneAmong(new MachineDirectory.MachineIds(quiet))
                .chain(gone -> Steps.each(
                        gone.ids(),
                        machine -> database.statements(sql ->
                                sql.run("delete from auth.machine_tokens where machine_id = $1", machine.uuid()))));
    }
}

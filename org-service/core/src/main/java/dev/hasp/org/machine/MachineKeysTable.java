package dev.hasp.org.machine;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.json.Json;
import dev.hasp.api.machine.Machines;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.OrgChanges;
import dev.hasp.api.org.OrgId;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The table {@code machine_keys}. A row goes with its member. */
public final class MachineKeysTable {
    private MachineKeysTable() {}

    /** Stores the keys of each machine that the list has added and left in place. The members must be stored first. */
    public static Uni<Void> addAll(Sql sql, Org after, OrgChanges list) {
        List<MemberChange.AddMachine> added = list.changes().stream()
                .filter(MemberChange.AddMachine.class::isInstance)
                .map(MemberChange.AddMachine.class::cast)
                .toList();
        return Steps.each(
                added,
                add -> Steps.ifPresent(
                        after.member(Machines.id(after.id(), add.publicKey())),
                        machine -> sql.run(
                                "insert into org.machine_keys (account_id, org_id, secrets) values ($1, $2, $3) on conflict (account_id) do update set secrets = excluded.secrets",
                                machine.accountId().uuid(),
                                after.id().uuid(),
                                Json.writeText(add.secrets()))));
    }

    static Uni<Optional<PasswordContainer>> find(Sql sql, OrgId org, AccountId machine) {
        return sql.first(
                row -> Json.read(row.text("secrets"), PasswordContainer.class),
                "select secrets from org.machine_keys where org_id = $1 and account_id = $2",
                org.uuid(),
                machine.uuid());
    }

    static Uni<Set<AccountId>> presentAmong(Sql sql, List<AccountId> machines) {
        return sql.list(
                        row -> new AccountId(row.uuid("account_id")),
                        "select account_id from org.machine_keys where account_id = any($1)",
                        machines.stream().map(AccountId::uuid).toList())
                .map(Set::copyOf);
    }
}

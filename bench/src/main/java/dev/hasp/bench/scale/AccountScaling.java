package dev.hasp.bench.scale;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.account.Account;
import dev.hasp.bench.load.BenchAccount;
import dev.hasp.bench.load.LoadSettings;
import dev.hasp.bench.load.NativeLoad;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.CapacityEstimate;
import dev.hasp.bench.report.PerformanceTarget;
import dev.hasp.bench.report.Workload;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.bench.rig.ServerDatabase;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Whether a request costs more among 100,000 accounts than among 1,000. */
public final class AccountScaling {

    private static final int FEW = 1_000;
    private static final int MANY = 100_000;
    private static final double FLAT = 1.25;
    public static final List<Workload> WORKLOADS =
            List.of(Workload.LOGIN, Workload.SYNC, Workload.READ, Workload.WRITE);

    /** Copies the rows that a condition selects once for each number n, with some columns replaced. */
    private static final String COPY = """
            insert into %s overriding user value
            select made.* from (select * from %1$s where %s offset 0) model, generate_series(%d, %d) n,
                jsonb_populate_record(cast(row(model.*) as %1$s), jsonb_build_object(%s)) made;
            """;

    private record Copy(String table, String condition, String replaced) {}

    private final RunningServer server;
    private final LoadSettings pace;
    private final BenchReport report;

    public AccountScaling(RunningServer server, LoadSettings pace, BenchReport report) {
        this.pace = pace;
        this.server = server;
        this.report = report;
    }

    public void run(NativeLoad load) throws IOException, InterruptedException {
        Account model = BenchAccount.signUp(server).account();
        fill(model, FEW);
        Map<Workload, Double> few = costs(load, "1,000");
        long before = databaseBytes();
        fill(model, MANY);
        double accountBytes = (double) (databaseBytes() - before) / (MANY - FEW);
        costs(load, "100,000")
                .forEach((workload, cost) -> report.add(PerformanceTarget.within(
                        workload.title() + " at 100,000 accounts against 1,000",
                        cost,
                        requireNonNull(few.get(workload)),
                        "ms",
                        FLAT)));
        String auditBytes = "select pg_total_relation_size('auth.audit_log') / count(*) from auth.audit_log";
        report.add(new CapacityEstimate(
                accountBytes, Double.parseDouble(server.database().value(auditBytes))));
    }

    private Map<Workload, Double> costs(NativeLoad load, String accounts) throws IOException, InterruptedException {
        Map<Workload, Double> costs = new EnumMap<>(Workload.class);
        for (Workload workload : WORKLOADS) {
            costs.put(workload, report.check(accounts + " accounts, " + workload.word(), load.measure(workload, pace)));
        }
        return costs;
    }

    private void fill(Account model, int total) throws IOException {
        ServerDatabase database = server.database();
        int first = Integer.parseInt(database.value("select count(*) + 1 from auth.accounts"));
        // The trigger would send the server a notice for each row.
        StringBuilder sql = new StringBuilder("alter table vault.heads disable trigger user;");
        List<Copy> copies = copies(model);
        copies.forEach(
                copy -> sql.append(COPY.formatted(copy.table(), copy.condition(), first, total, copy.replaced())));
        database.execute(sql + "alter table vault.heads enable trigger user");
        for (Copy copy : copies) {
            if (Long.parseLong(database.value("select count(*) from " + copy.table())) <= total - first) {
                throw new IOException(copy.table() + " was not filled");
            }
            // Otherwise autovacuum would do it within a window.
            database.execute("vacuum analyze " + copy.table());
        }
    }

    private static List<Copy> copies(Account model) {
        String account = "md5('account' || n)";
        String vault = "md5('vault' || n)";
        String ofAccount = "account_id = '" + model.id() + "'";
        String ofVault = "vault_id = '" + model.privateVault() + "'";
        String ownRow = "'id', gen_random_uuid(), 'account_id', " + account;
        String version = "'vault_id', " + vault + ", 'blob_id', md5('blob' || n)";
        return List.of(
                new Copy(
                        "auth.accounts",
                        "id = '" + model.id() + "'",
                        "'id', %s, 'private_vault', %s, 'email', %1$s || '@example.com', 'canonical_email', %1$s || '@example.com'"
                                .formatted(account, vault)),
                new Copy("auth.sessions", ofAccount, ownRow),
                new Copy("auth.devices", ofAccount, ownRow),
                new Copy("vault.versions", ofVault + " and state = 'HEAD'", version),
                new Copy("vault.heads", ofVault, version),
                new Copy("vault.usage", ofVault, "'vault_id', " + vault),
                new Copy(
                        "auth.audit_log",
                        "'" + model.id() + "' in (actor_id, subject_id)",
                        "'id', gen_random_uuid(), 'actor_id', %s, 'subject_id', %1$s, 'position', coalesce(model.position, 0)"
                                .formatted(account)));
    }

    private long databaseBytes() throws IOException {
        return Long.parseLong(server.database().value("select pg_database_size(current_database())"));
    }
}

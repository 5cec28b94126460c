package dev.hasp.bench.load;

import dev.hasp.bench.report.ClientProtocol;
import dev.hasp.bench.report.WindowFigures;
import dev.hasp.bench.report.Workload;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The workloads on {@code /v1}. Accounts are made once, when a workload first needs them. */
public final class NativeLoad implements LoadDriver {

    public static final int VAULT_BYTES = 100_000;

    private final RunningServer server;
    private final int clients;
    private final IdleSessions idle;
    private final List<BenchAccount> people = new ArrayList<>();
    private @Nullable BenchOrg team;

    public NativeLoad(RunningServer server, int clients) {
        this.server = server;
        this.clients = clients;
        this.idle = new IdleSessions(server, ClientProtocol.NATIVE, clients);
    }

    @Override
    public Prepared prepare(Workload workload, Duration length) throws IOException, InterruptedException {
        if (workload == Workload.SESSIONS) {
            return idle.prepare();
        }
        List<LoadOperation> operations = operations(workload);
        return () -> LoadWindow.repeat(operations, length);
    }

    public WindowFigures measure(Workload workload, LoadSettings pace) throws IOException, InterruptedException {
        return LoadWindow.measure(server, operations(workload), pace);
    }

    public BenchOrg team() throws IOException, InterruptedException {
        if (team == null) {
            team = BenchOrg.of(BenchOrg.signUp(server), clients);
        }
        return team;
    }

    private List<LoadOperation> operations(Workload workload) throws IOException, InterruptedException {
        return switch (workload) {
            case LOGIN -> each(BenchAccount::logInAndOut);
            case SYNC -> each(person -> person.wire()::sync);
            case READ -> each(person -> person.read(person.account().privateVault()));
            case WRITE -> each(person -> VaultWriter.of(person, person.account().privateVault()));
            case SHARED -> List.copyOf(team().writers());
            case SESSIONS, CONTEND -> throw new IllegalArgumentException(workload.word() + " is no loop on /v1");
        };
    }

    private List<LoadOperation> each(Function<BenchAccount, LoadOperation> operation)
            throws IOException, InterruptedException {
        while (people.size() < clients) {
            BenchAccount person = BenchAccount.signUp(server);
            person.sdk().privateVault().add(ItemDraft.of("Large", Field.password("x".repeat(VAULT_BYTES))));
            people.add(person);
        }
        return people.stream().map(operation).toList();
    }
}

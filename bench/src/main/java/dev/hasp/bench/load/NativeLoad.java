package dev.hasp.bench.load;

import dev.hasp.bench.report.Figures;
import dev.hasp.bench.report.Workload;
import dev.hasp.bench.rig.Server;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The workloads on {@code /v1}. Accounts are made once, when a workload first needs them. */
public final class NativeLoad {

    private static final int VAULT_BYTES = 100_000;

    private final Server server;
    private final Pace pace;
    private final List<Person> people = new ArrayList<>();
    private @Nullable Team team;

    public NativeLoad(Server server, Pace pace) {
        this.server = server;
        this.pace = pace;
    }

    public Figures measure(Workload workload) throws IOException, InterruptedException {
        List<Operation> clients = switch (workload) {
            case LOGIN -> each(Person::logInAndOut);
            case SYNC -> each(Person::sync);
            case READ -> each(Person::read);
            case WRITE -> each(person -> VaultWriter.of(person, person.account().privateVault()));
            case SHARED -> List.copyOf(team().writers());
            case CONTEND -> throw new IllegalArgumentException("only Padloc's driver has this workload");
        };
        return Window.measure(server, clients, pace);
    }

    public Team team() throws IOException, InterruptedException {
        if (team == null) {
            team = Team.of(Team.signUp(server), pace.clients());
        }
        return team;
    }

    private List<Operation> each(Function<Person, Operation> operation) throws IOException, InterruptedException {
        while (people.size() < pace.clients()) {
            Person person = Person.signUp(server);
            person.sdk().privateVault().add(ItemDraft.of("Large", Field.password("x".repeat(VAULT_BYTES))));
            people.add(person);
        }
        return people.stream().map(operation).toList();
    }
}

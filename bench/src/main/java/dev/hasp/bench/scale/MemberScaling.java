package dev.hasp.bench.scale;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.Org;
import dev.hasp.bench.load.BenchOrg;
import dev.hasp.bench.load.LoadSettings;
import dev.hasp.bench.load.LoadWindow;
import dev.hasp.bench.load.VaultWriter;
import dev.hasp.bench.report.BenchReport;
import dev.hasp.bench.report.PerformanceTarget;
import dev.hasp.bench.rig.RunningServer;
import java.io.IOException;
import java.util.List;

/** Whether a shared write costs more in an organization of 1,000 than in one of 10. */
public final class MemberScaling {

    private static final int MANY = 1_000;
    private static final double FACTOR = 1.5;

    /** Signing up takes time, so the others are copies of a member's row. */
    private static final String GROW = """
            insert into org.members (org_id, account_id, email, canonical_email, name, role, status, keys)
            select org_id, gen_random_uuid(), n || email, n || canonical_email, name, role, status, keys
            from org.members, generate_series(1, %3$d) n where org_id = '%1$s' and account_id = '%2$s';
            insert into org.group_members (org_id, group_name, account_id)
            select org_id, '%4$s', account_id from org.members where org_id = '%1$s' on conflict do nothing;
            analyze org.members, org.group_members
            """;

    private final RunningServer server;
    private final LoadSettings pace;
    private final BenchReport report;

    public MemberScaling(RunningServer server, LoadSettings pace, BenchReport report) {
        this.server = server;
        this.pace = pace;
        this.report = report;
    }

    public void run(BenchOrg small) throws IOException, InterruptedException {
        BenchOrg large = BenchOrg.of(small.people(), pace.clients());
        List<AccountId> added = grow(large);
        compare("Shared write at 1,000 members against 10, both for 10 readers", large.writers(), small.writers());

        List<VaultWriter> forAll =
                large.writers().stream().map(writer -> writer.alsoFor(added)).toList();
        compare(
                "Shared write for 1,000 readers against one for 10 with as many bytes",
                forAll,
                small.writers().stream()
                        .map(writer -> writer.asLargeAs(forAll.get(0)))
                        .toList());
    }

    private List<AccountId> grow(BenchOrg team) throws IOException {
        List<AccountId> real =
                team.people().stream().map(person -> person.account().id()).toList();
        server.database().execute(GROW.formatted(team.org(), real.get(1), MANY - real.size(), BenchOrg.GROUP));
        List<Member> members = team.people()
                .get(0)
                .wire()
                .get("/v1/orgs/" + team.org())
                .as(Org.class)
                .members();
        if (members.size() != MANY) {
            throw new IOException("the organization has " + members.size() + " members");
        }
        return members.stream()
                .map(Member::accountId)
                .filter(id -> !real.contains(id))
                .toList();
    }

    /** In the order large, small, small, large, so that a JVM that is still getting faster favours neither. */
    private void compare(String work, List<VaultWriter> large, List<VaultWriter> small)
            throws IOException, InterruptedException {
        var half = pace.once(1, 3);
        cost("warm-up", large, half);
        double many = cost("1,000 members", large, half);
        double few = cost("10 members", small, half) + cost("10 members", small, half);
        many += cost("1,000 members", large, half);
        report.add(PerformanceTarget.within(work, many / 2, few / 2, "ms", FACTOR));
    }

    private double cost(String name, List<VaultWriter> writers, LoadSettings length)
            throws IOException, InterruptedException {
        return report.check("Shared write, " + name, LoadWindow.measure(server, writers, length));
    }
}

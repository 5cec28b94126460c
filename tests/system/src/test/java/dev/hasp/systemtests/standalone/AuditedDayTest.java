package dev.hasp.systemtests.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.audit.Party;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.org.GroupChange;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.fixture.OperatorCommand;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.RawAudit;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each step names the entries that it must leave, and the logs must hold those and no others. */
class AuditedDayTest {
    private final List<String> script = new ArrayList<>();

    @Test
    void theLogMatchesTheScriptEventForEventAcrossAKill(@TempDir Path folder) {
        try (ServerProcess server = new ServerProcess(folder).start()) {
            Operator host = new Operator(server);
            RawMember ada = step(
                    () -> RawMember.signUp(host.login("ada@example.com")),
                    "ada account.created",
                    "ada login.succeeded");
            RawMember bob = step(
                    () -> RawMember.signUp(host.login("bob@example.com")),
                    "bob account.created",
                    "bob login.succeeded");
            RawOrg org = step(() -> RawOrg.create(ada, "Acme"), "ada org.created");
            VaultId vault = morning(org, bob);

            RawUser busy = host.login("cy@example.com").signUp();
            try (ItemWriter writer = new ItemWriter(busy)) {
                writer.awaitMore(3);
                server.kill();
                host.killPostgres();
                server.start();
                writer.awaitMore(2);
            }

            afternoon(org, bob, vault);
            step(
                    () -> OperatorCommand.run(
                                    server.url(),
                                    "add",
                                    "ada@example.com",
                                    "--data",
                                    server.data().toString())
                            .exits(0),
                    "- operator.named ada");
            RawOperator operator = step(() -> RawOperator.withFactor(ada.user()), "ada factor.added");
            step(
                    () -> operator.on(bob.id(), "DELETE", "/factors", null).hasStatus(200),
                    "ada operator.factors-reset bob");

            assertThat(day(
                            new RawAudit(ada.user(), "operators=true"),
                            new RawAudit(ada.user(), "org=" + org.id()),
                            new RawAudit(ada.user(), ""),
                            new RawAudit(bob.user(), "")))
                    .containsExactlyElementsOf(script);
            // The write that the kill cut off has its entry exactly if it has its version.
            assertThat(new RawAudit(busy, "action=vault.written").entries())
                    .extracting(entry -> Long.valueOf(entry.details().get("version")))
                    .containsExactlyElementsOf(LongStream.rangeClosed(
                                    1, busy.get(busy.vaultPath()).revision().number())
                            .boxed()
                            .toList());
        }
    }

    private VaultId morning(RawOrg org, RawMember bob) {
        RawMember ada = org.owner();
        step(() -> org.admit(bob, Role.MEMBER), "ada invite.sent bob", "bob invite.accepted", "ada member.added bob");
        VaultId vault = step(() -> org.newVault("Servers", ada), "ada vault.created", "ada grant.given ada");
        step(
                () -> org.apply(
                        new GroupChange.CreateGroup("Ops"),
                        new GroupChange.AddToGroup("Ops", bob.id()),
                        new VaultChange.GrantVault(vault, Grantee.ofGroup("Ops"), true)),
                "ada group.created",
                "ada group.member-added bob",
                "ada grant.given");
        step(() -> org.write(ada, vault, "one", bob).hasStatus(200), "ada vault.written");
        step(() -> bob.text(vault), "bob vault.read");
        step(() -> new RawFactors(bob.user()).addApp(), "bob factor.added");
        return vault;
    }

    private void afternoon(RawOrg org, RawMember bob, VaultId vault) {
        RawMember ada = org.owner();
        RawUser user = bob.user();
        RawFactors factors = new RawFactors(user);
        step(() -> bob.text(vault));
        step(() -> org.write(bob, vault, "two", ada).hasStatus(200), "bob vault.written");
        step(() -> ada.text(vault), "ada vault.read");
        Handshake handshake = user.login().handshake(user.device());
        step(
                () -> user.login()
                        .prove(handshake, RawLogin.srp(handshake, Password.of("wrong")), user.device(), true)
                        .hasStatus(403),
                "- login.failed bob");
        RawUser second = step(user::secondSession, "bob login.succeeded");
        step(
                () -> factors.write("DELETE", "/v1/sessions/" + second.session(), null)
                        .hasStatus(204),
                "bob session.ended");
        List<String> codes = step(factors::makeBackupCodes, "bob factor.backup-codes-made");
        step(() -> factors.tryCode(codes.get(0)).hasStatus(200), "- factor.backup-code-used bob");
        step(() -> org.change(bob, new GroupChange.DeleteGroup("Ops")).hasStatus(403));
        step(
                () -> org.apply(new MemberChange.SignMember(bob.id(), Role.ADMIN, org.sign(bob, Role.ADMIN))),
                "ada member.role-changed bob");
        step(() -> org.apply(new VaultChange.RevokeVault(vault, Grantee.ofGroup("Ops"))), "ada grant.revoked");
        step(() -> bob.read(vault).hasStatus(403));
        step(() -> org.apply(new MemberChange.SuspendMember(bob.id())), "ada member.status-changed bob");
        step(() -> org.apply(new VaultChange.DeleteVault(vault)), "ada vault.deleted");
    }

    private <T> T step(Supplier<T> action, String... entries) {
        script.addAll(List.of(entries));
        return action.get();
    }

    /** An entry that is in several logs counts once. Those of one millisecond keep the order of their log. */
    private static List<String> day(RawAudit... logs) {
        Map<UUID, AuditEntry> entries = new LinkedHashMap<>();
        Stream.of(logs).flatMap(log -> log.entries().stream()).forEach(entry -> entries.putIfAbsent(entry.id(), entry));
        return entries.values().stream()
                .sorted(Comparator.comparing(AuditEntry::time))
                .map(entry -> name(entry.actor()) + " " + entry.action()
                        + (entry.subject() == null ? "" : " " + name(entry.subject())))
                .toList();
    }

    private static String name(Party party) {
        return party == null ? "-" : party.email().text().replace("@example.com", "");
    }
}

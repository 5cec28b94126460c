package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.client.totp.Totp;
import dev.hasp.systemtests.fixture.OperatorCommand;
import dev.hasp.systemtests.fixture.Revocation;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminTranscriptTest {
    @TempDir
    static Path temp;

    private static Home admin;

    @BeforeAll
    static void nameAnOperatorWhoThenSignsUp() {
        String ada = Home.SERVER.newAddress();
        assertThat(OperatorCommand.run("add", ada).exits(0).err()).contains("has no account");
        admin = Home.in(temp.resolve("ada")).enter("signup", ada);
        admin.hasp("admin", "signup").exits(1).says("second factor stronger than mail", "hasp factor add totp");
        String secret =
                admin.hasp("factor", "add", "totp").out().lines().findFirst().orElseThrow();
        admin.with("HASP_CODE", Totp.code(secret, Instant.now()).digits())
                .hasp("factor", "add", "totp")
                .exits(0);
        Revocation.awaitBound();
    }

    @Test
    void accountsAndOrganizations() {
        String bob = "bob." + Home.SERVER.newAddress();
        String acme = "Acme of " + bob;

        Home user = Home.in(temp.resolve("bob")).enter("signup", bob);
        user.hasp("item", "add", "one", "--generate").exits(0);
        user.hasp("item", "add", "two", "--generate").exits(0);
        user.hasp("org", "create", acme).exits(0);
        user.hasp("admin", "account", "list").exits(1).says("for the server's operators");

        assertThat(admin.hasp("admin", "account", "list", bob).exits(0).out())
                .containsPattern(bob + " .*active +[0-9.]+ kB");
        assertThat(admin.hasp("admin", "account", "list", "--limit", "1")
                        .says("more than 1")
                        .out())
                .hasLineCount(2);
        assertThat(admin.hasp("admin", "org", "list", "--member", bob, "--json")
                        .json()
                        .at("/orgs/0/org/name")
                        .asText())
                .isEqualTo(acme);
        assertThat(admin.hasp("admin", "org", "quota", acme, "--members", "5")
                        .exits(0)
                        .out())
                .isEqualTo("Quotas: storage unlimited (default), members 5.\n");
        admin.hasp("admin", "account", "quota", bob, "--orgs", "5MB").exits(2).says("without a unit");
        admin.hasp("admin", "account", "show", "nobody." + bob).exits(1).says("list TEXT");

        admin.hasp("admin", "account", "quota", bob, "--storage", "100").exits(0);
        Revocation.awaitBound();
        user.hasp("item", "add", "three", "--generate").exits(1).says("storage quota of 100 B");
        user.hasp("item", "rm", "one").exits(0);

        admin.hasp("admin", "account", "suspend", bob, "--reason", "Unpaid").exits(0);
        user.hasp("item", "add", "three", "--generate").exits(1).says("suspended this account");
        assertThat(admin.hasp("admin", "account", "show", bob).exits(0).out())
                .contains("suspended", "Unpaid", "storage 100 B");
        admin.hasp("admin", "account", "resume", bob).exits(0);
        admin.hasp("admin", "org", "suspend", acme).exits(0);
        admin.hasp("admin", "org", "resume", acme).exits(0);
        admin.hasp("admin", "org", "delete", acme, "--yes").exits(0);
        admin.hasp("admin", "org", "undelete", acme).exits(0);
        assertThat(admin.hasp("admin", "org", "show", acme).exits(0).out()).contains("active", bob);
        admin.hasp("admin", "account", "reset-factors", bob).exits(0);
        admin.hasp("admin", "account", "end-sessions", bob).exits(0);
        admin.hasp("admin", "account", "delete", bob).exits(2).says("--yes");
        admin.hasp("admin", "account", "delete", bob, "--yes", "--force").exits(0);
        admin.hasp("admin", "account", "undelete", bob).exits(0);

        assertThat(user.enter("login", bob).hasp("item", "list").exits(0).out())
                .contains("two")
                .doesNotContain("three");
    }

    @Test
    void signupAndInvitations() {
        String eve = Home.SERVER.newAddress();
        assertThat(admin.hasp("admin", "signup").exits(0).out()).isEqualTo("anyone (the server's setting)\n");
        admin.hasp("admin", "signup", "invted").exits(2).says("must be anyone, invited");
        admin.hasp("admin", "invitation", "add", eve).exits(0);
        assertThat(admin.hasp("admin", "invitation", "list").exits(0).out()).contains(eve);
        admin.hasp("admin", "invitation", "withdraw", eve).exits(0);
        admin.hasp("admin", "invitation", "withdraw", eve).exits(1).says("no open invitation");
    }
}

package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.systemtests.sdk.FaultyProxy;
import dev.hasp.testkit.Eventually;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTranscriptTest {

    @TempDir
    Path temp;

    @Test
    void afterAMemberWipesASharedVaultOneCommandBringsItBack() {
        String bobsAddress = Home.SERVER.newAddress();
        Home ada = signUp("ada", Home.SERVER.newAddress());
        Home bob = signUp("bob", bobsAddress);
        ada.hasp("org", "create", "Acme").exits(0);
        ada.hasp("vault", "create", "Servers").exits(0);
        ada.piping("s3cret", "item", "add", "db", "--vault", "Servers").exits(0);
        ada.piping("r0uter", "item", "add", "router", "--vault", "Servers").exits(0);
        ada.piping("the key", "attachment", "add", "db", "-", "--name", "db.pem")
                .exits(0);
        JsonNode invite = ada.hasp("invite", "send", bobsAddress, "--json").json();
        bob.with("HASP_CODE", invite.get("secret").asText())
                .hasp("invite", "accept", invite.get("id").asText())
                .exits(0);
        ada.hasp("invite", "confirm", "--all").exits(0);
        ada.hasp("vault", "grant", "Servers", "--member", bobsAddress, "--write")
                .exits(0);
        String before = ada.hasp("export").exits(0).out();
        bob.hasp("item", "rm", "db").exits(0);
        bob.hasp("item", "rm", "router").exits(0);
        assertThat(ada.hasp("vault", "history", "Servers", "--count", "1")
                        .says("older versions")
                        .out())
                .contains(bobsAddress);
        assertThat(ada.hasp("vault", "diff", "Servers")
                        .says("signed by " + bobsAddress)
                        .out())
                .startsWith("removed  router");
        bob.hasp("vault", "restore", "Servers", "--version", "2").exits(1).says("not encrypted for you");

        ada.hasp("vault", "undo", "Servers").exits(0).says("2 added, 0 changed, 0 removed");

        assertThat(ada.hasp("export").out()).isEqualTo(before).contains("s3cret", "r0uter");
        assertThat(bob.hasp("attachment", "get", "db", "db.pem").exits(0).out()).isEqualTo("the key");
    }

    @Test
    void aDiffHidesSecretsUnlessAskedAndOneItemComesBackAlone() {
        Home ada = signUp("ada", Home.SERVER.newAddress());
        ada.piping("0ld-secret", "item", "add", "mail\u001b[2J").exits(0);
        String version = ada.hasp("vault", "history", "--json")
                .json()
                .at("/versions/0/version")
                .asText();
        ada.piping("n3w-secret", "item", "edit", "mail\u001b[2J", "--password").exits(0);

        assertThat(ada.hasp("vault", "diff").exits(0).out())
                .contains("changed", "field Password")
                .doesNotContain("secret", "\u001b");
        assertThat(ada.hasp("vault", "diff", "--json").json().toString())
                .contains("Password")
                .doesNotContain("secret");
        assertThat(ada.hasp("vault", "diff", "--reveal").out()).contains("0ld-secret -> n3w-secret");

        ada.piping("x", "item", "add", "newer").exits(0);
        ada.hasp("vault", "restore").exits(2).says("--version or --at");
        ada.hasp("vault", "restore", "--at", "1d").exits(1).says("No version from that time");
        ada.hasp("vault", "restore", "--version", version, "--item", "newer")
                .exits(1)
                .says("has no item");
        ada.hasp("vault", "restore", "--version", version, "--dry-run")
                .exits(0)
                .says("Nothing was written", "1 changed, 1 removed");
        ada.hasp("vault", "restore", "--version", version, "--item", "MAIL\u001b[2J")
                .exits(0)
                .says("1 changed, 0 removed");
        assertThat(ada.hasp("export").out()).contains("0ld-secret", "newer").doesNotContain("n3w-secret");
    }

    @Test
    void anUndoNamesTheItemThatStaysBecauseItWasEditedMeanwhile() {
        Home ada = signUp("ada", Home.SERVER.newAddress());
        ada.piping("x", "item", "add", "older").exits(0);
        ada.piping("x", "item", "add", "newer").exits(0);
        try (var proxy = new FaultyProxy()) {
            // The first call only confirms the local copy, and an edit before that is read would be the change to undo.
            proxy.alter("GET /v1/vaults/", reply -> reply);
            proxy.alter("GET /v1/vaults/", reply -> {
                ada.piping("edited", "item", "set", "newer").exits(0);
                return reply;
            });

            Home.Run undo = ada.hasp("vault", "undo", "--server", proxy.url(), "--json");

            undo.exits(0).says("meanwhile", "No other item differs");
            assertThat(undo.json().get("kept").findValuesAsText("name")).containsExactly("newer");
        }
        assertThat(ada.hasp("item", "get", "newer").out()).contains("edited");
    }

    @Test
    void aDeletedVaultAndOrganizationComeBack() {
        Home ada = signUp("ada", Home.SERVER.newAddress());
        ada.hasp("org", "create", "Acme").exits(0);
        ada.hasp("vault", "create", "Servers").exits(0);
        ada.piping("s3cret", "item", "add", "db", "--vault", "Servers").exits(0);
        ada.hasp("vault", "delete", "Servers", "--yes").exits(0).says("vault undelete");
        ada.hasp("vault", "create", "Servers").exits(0);
        ada.hasp("org", "delete", "--yes").exits(0).says("org undelete");

        assertThat(ada.hasp("org", "deleted").out()).contains("Acme");
        ada.hasp("org", "undelete", "Initech").exits(1).says("no deleted org");
        ada.hasp("org", "undelete", "acme").exits(0);
        assertThat(ada.hasp("vault", "deleted", "--json")
                        .json()
                        .at("/vaults/0/name")
                        .asText())
                .isEqualTo("Servers");
        ada.hasp("vault", "undelete", "Servers").exits(1).says("--name");
        ada.hasp("vault", "undelete", "Servers", "--name", "Old").exits(0);

        assertThat(ada.hasp("item", "get", "db", "--vault", "Old", "--field", "password")
                        .out())
                .isEqualTo("s3cret\n");
    }

    @Test
    void watchPrintsAChangeOfItsVaultAndExits() {
        Home ada = signUp("ada", Home.SERVER.newAddress());
        ada.hasp("org", "create", "Acme").exits(0);
        ada.hasp("vault", "create", "Servers").exits(0);
        CompletableFuture<Home.Run> watch = CompletableFuture.supplyAsync(
                () -> ada.hasp("watch", "--vault", "Servers", "--count", "1", "--json"),
                task -> new Thread(task).start());

        // Nothing shows from here when it has connected.
        Eventually.until("the watch to end", () -> {
            ada.hasp("item", "add", UUID.randomUUID().toString(), "--generate").exits(0);
            ada.hasp("item", "add", UUID.randomUUID().toString(), "--generate", "--vault", "Servers")
                    .exits(0);
            return watch.isDone();
        });

        JsonNode line = watch.join().says("Watching").json();
        assertThat(line.get("kind").asText() + " " + line.get("name").asText()).isEqualTo("vault Acme/Servers");
        assertThat(line.get("gone").asBoolean()).isFalse();
    }

    private Home signUp(String name, String email) {
        return Home.in(temp.resolve(name)).enter("signup", email).unlocked();
    }
}

package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.Grantee;
import dev.hasp.client.HaspClient;
import dev.hasp.client.Organization;
import dev.hasp.client.TokenOptions;
import dev.hasp.crypto.Password;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfflineTranscriptTest {
    @TempDir
    Path temp;

    @Test
    void readsFromAnEncryptedCopyWhenTheServerIsDownAndSaysHowOldItIs() throws IOException {
        Home ada = Home.in(temp.resolve("ada")).enter("signup", Home.SERVER.newAddress());
        ada.piping("s3cret-one", "item", "add", "savings").exits(0);
        assertThat(ada.hasp("item", "list", "--offline").exits(0).out()).contains("savings");
        ada.hasp("org", "create", "Initech").exits(0);
        ada.hasp("vault", "create", "Infra").exits(0);
        ada.piping("s3cret-two", "item", "add", "router", "--vault", "Infra").exits(0);
        Home down = ada.with("HASP_SERVER", "http://" + Loopback.HOST + ":" + Loopback.freePort());

        Home.Run read = Invocation.inThisJvm(
                        Clock.systemUTC(), true, down.variables(), "", "item", "get", "router", "--field", "password")
                .exits(0)
                .says("cannot be reached", "under 2 minutes old");

        assertThat(read.out()).isEqualTo("s3cret-two\n");
        down.with("HASP_OFFLINE", "never")
                .hasp("item", "get", "router")
                .exits(1)
                .says("server is running");
        ada.piping("x", "item", "add", "new", "--offline").exits(1).says("can only be read");
        down.with("HASP_PASSWORD", "wrong").hasp("item", "list").exits(1).says("password is wrong");
        for (Path file : copyOf(ada)) {
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .doesNotContain("s3cret", "savings", "Initech", "accessors");
        }
    }

    @Test
    void aProgramOrAFileGetsOldSecretsOnlyIfThatWasAskedFor() {
        Home ada = Home.in(temp.resolve("ada")).enter("signup", Home.SERVER.newAddress());
        ada.piping("s3cret", "item", "add", "savings").exits(0);
        String reference = "hasp://My%20Vault/savings/password";
        Home down = ada.with("HASP_SERVER", "http://" + Loopback.HOST + ":" + Loopback.freePort())
                .with("P", reference);

        // In parallel, since each waits out its retries.
        Stream.of("run --no-masking printenv P", "inject", "export --format json", "item get savings --field password")
                .map(command -> command.split(" "))
                .map(command -> CompletableFuture.runAsync(
                        () -> {
                            down.piping(reference, command).exits(1).says("No answer from", "--offline");
                            Home asked = down.with("HASP_OFFLINE", "always");
                            assertThat(asked.piping(reference, command).exits(0).out())
                                    .contains("s3cret");
                        },
                        work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);

        Home.Run fallen = down.with("HASP_OFFLINE", "fallback").piping(reference, "inject");
        assertThat(fallen.exits(0).says("cannot be reached").out()).isEqualTo("s3cret");
    }

    @Test
    void aRevokedSessionIsNoOutageAndADamagedCopyIsReplaced() throws IOException {
        String email = Home.SERVER.newAddress();
        Home ada = Home.in(temp.resolve("ada")).enter("signup", email);
        ada.piping("s3cret", "item", "add", "savings").exits(0);
        for (Path file : copyOf(ada)) {
            Files.writeString(file, "damaged");
        }
        ada.hasp("item", "list", "--offline").exits(1).says("no copy");
        ada.hasp("item", "list").exits(0);
        assertThat(ada.hasp("trust", "copies").exits(0).out()).contains("My Vault");

        Home other =
                Home.in(temp.resolve("other")).with("HASP_OFFLINE", "no-copy").enter("login", email);
        other.hasp("item", "list").exits(0);
        other.with("HASP_NEW_PASSWORD", "a quite different staple 81 horse")
                .hasp("passwd")
                .exits(0);

        assertThat(other.folder().resolve("copy")).doesNotExist();
        Eventually.until("the session to end", () -> ada.hasp("item", "list").status() == 1);
    }

    @Test
    void aMachineTokenNeverReadsACopy() throws IOException {
        Home ada = Home.in(temp.resolve("ada")).enter("signup", Home.SERVER.newAddress());
        String saved = Json.read(Files.readString(ada.folder().resolve("profile.json")), JsonNode.class)
                .get("login")
                .asText();
        Organization org = HaspClient.builder(Home.SERVER.url().toString())
                .allowWeakKeyDerivation()
                .build()
                .restore(saved)
                .unlock(Password.of(Home.PASSWORD))
                .createOrganization("Initech");
        AccountId machine = org.machines().create("deploy").accountId();
        org.vaults().grant(org.vaults().create("Infra").id(), Grantee.ofMember(machine), false);
        ada.piping("s3cret", "item", "add", "router", "--vault", "Infra").exits(0);
        Home job = ada.with(
                "HASP_TOKEN",
                org.machines().newToken(machine, TokenOptions.DEFAULT).token().reveal());
        List<Path> before = copyOf(ada);

        job.hasp("item", "get", "router").exits(0);

        assertThat(copyOf(ada)).containsExactlyInAnyOrderElementsOf(before);
        job.with("HASP_SERVER", "http://" + Loopback.HOST + ":" + Loopback.freePort())
                .hasp("item", "get", "router")
                .exits(1)
                .says("server is running");
    }

    private static List<Path> copyOf(Home home) throws IOException {
        try (Stream<Path> files = Files.walk(home.folder().resolve("copy"))) {
            List<Path> all = files.filter(Files::isRegularFile).toList();
            assertThat(all).isNotEmpty();
            return all;
        }
    }
}

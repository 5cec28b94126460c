package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.sdk.FaultyProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnchangedVaultsTest {
    private static final int VAULTS = 8;

    @TempDir
    Path temp;

    @Test
    void aCommandDownloadsOnlyTheVaultsThatItsCopyLacks() throws IOException {
        String email = Home.SERVER.newAddress();
        Home laptop = Home.in(temp.resolve("laptop")).enter("signup", email);
        laptop.hasp("org", "create", "Initech").exits(0);
        for (int number = 1; number <= VAULTS; number++) {
            laptop.hasp("vault", "create", "Team " + number).exits(0);
        }
        Home phone = Home.in(temp.resolve("phone")).enter("login", email);
        List<String> fetches = new CopyOnWriteArrayList<>();
        try (var proxy = new FaultyProxy()) {
            proxy.record(request -> {
                if (request.startsWith("/v1/vaults/")) {
                    fetches.add(request.contains("If-none-match") ? "if changed" : "whole");
                }
            });
            Home watched = phone.with("HASP_SERVER", proxy.url());

            watched.hasp("item", "list").exits(0);
            assertThat(fetches).hasSize(VAULTS + 1).containsOnly("whole");

            fetches.clear();
            laptop.piping("s3cret", "item", "add", "router", "--vault", "Team 3")
                    .exits(0);
            assertThat(passwordOfRouter(watched)).isEqualTo("s3cret\n");
            assertThat(fetches).as("only the changed one").containsExactly("if changed");

            fetches.clear();
            try (Stream<Path> files = Files.walk(phone.folder().resolve("copy"))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".data")).toList()) {
                    Files.writeString(file, "damaged");
                }
            }
            assertThat(passwordOfRouter(watched)).isEqualTo("s3cret\n");
            assertThat(fetches).filteredOn("whole"::equals).hasSize(VAULTS + 1);
        }
    }

    private static String passwordOfRouter(Home home) {
        return home.hasp("item", "get", "router", "--field", "password")
                .exits(0)
                .out();
    }
}

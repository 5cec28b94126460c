package dev.hasp.systemtests.standalone;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.systemtests.cli.Home;
import dev.hasp.systemtests.deploy.Folder;
import dev.hasp.systemtests.deploy.Program;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher in an unlocked shell. Every JVM but the thin client's leaves a log, which shows who answered. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It reads /proc, and its terminal is that of util-linux's script.")
class ResidentTest {
    private static final String PASSWORD_OF_BANK = "hasp://My Vault/bänk/password";
    private static final String READ = "\"$hasp\" read \"$reference\"";

    @TempDir
    Path temp;

    private final String email = TestServer.shared().newAddress();
    private Home home;
    private Path launcher = ServerProcess.HASP;

    @BeforeEach
    void signUp() throws IOException {
        Files.createDirectory(temp.resolve("jvms"));
        // Longer than a socket's path may be.
        home = Home.in(temp.resolve("a profile " + "x".repeat(100)))
                .enter("signup", email)
                .unlocked();
        home.piping("first", "item", "add", "bänk", "--username", "ada").exits(0);
    }

    @AfterEach
    void leaveNoProcess() {
        home.hasp("lock");
    }

    @Test
    void itStartsOnceAnswersLikeAnOrdinaryRunAndEndsWithLock() throws IOException {
        home.hasp("org", "create", "Initech").exits(0);
        home.hasp("vault", "create", "Infra").exits(0);
        home.piping("JBSWY3DPEHPK3PXP", "item", "add", "router", "--vault", "Infra", "--generate", "--totp")
                .exits(0);
        home.piping("other", "item", "add", "Router", "--username", "bob").exits(0);

        // A process that held the pipe would keep the substitution waiting.
        assertThat(sh("x=$(" + READ + " 2>&1 3>&1 & " + READ + "; wait); echo $x")
                        .out())
                .isEqualTo("first first\n");
        long pid = awaitResident();
        assertThat(jvms()).as("two commands and one resident process").isEqualTo(3);

        answersLikeAnOrdinaryRun();
        showsEveryWrite();
        keepsNoSecretWhereOthersLook(pid);
        assertThat(jvms()).as("it answered all of those").isEqualTo(3);

        leavesTheRestToOrdinaryRuns();
        assertThat(awaitResident()).isEqualTo(pid);
        home.hasp("lock").exits(0);
        assertThat(resident("socket")).doesNotExist();
        awaitEnd(pid);
    }

    @Test
    void anOutageAnUpgradeAndARemovedProfileEachEndIt() throws IOException {
        Path unpacked = temp.resolve("an archive");
        launcher = unpacked.resolve("hasp");
        sh("mkdir -p 'an archive/cli' && cd 'an archive' && cp -R \"$checkout/hasp\" \"$checkout/launcher\" . &&"
                + " cp -R \"$checkout/cli/target/hasp-cli.jar\" \"$checkout/cli/target/lib\" cli");
        try (var relay = new Relay(Relay.to(TestServer.shared().url().getPort()))) {
            home = home.with("HASP_SERVER", "http://" + Loopback.HOST + ":" + relay.port());
            long pid = start();
            relay.unplug();
            // Its last confirmation would hold for two more seconds.
            home.hasp("status").exits(0);
            Program.Outcome down = sh("\"$hasp\" search ada");
            assertThat(down.out()).contains("bänk");
            assertThat(down.err()).contains("cannot be reached", "under 2 minutes old");
            awaitEnd(pid);
            relay.plugIn();

            pid = start();
            Files.write(unpacked.resolve("cli/lib/new.jar"), new byte[0]);
            awaitEnd(pid);

            pid = start();
            // In one step: rm fails on a folder into which the process writes at that moment.
            Files.move(home.folder(), temp.resolve("removed"));
            awaitEnd(pid);
            assertThat(home.folder()).doesNotExist();
        }
    }

    private void answersLikeAnOrdinaryRun() {
        for (String line : List.of(
                "item get router",
                "item get Router --json",
                "item get ROUTER",
                "item get nothing --json",
                "item get router --vault Infra --field password --no-newline",
                "read hasp://Initech/Infra/router/password",
                "read hasp://Infra/router/nothing",
                "search BANK ada",
                "search nothing",
                "item list",
                "totp Router",
                "totp --wrong")) {
            Program.Outcome quick = sh("\"$hasp\" " + line);
            assertThat(new Home.Run(quick.status(), quick.out(), quick.err()))
                    .as(line)
                    .isEqualTo(home.hasp(line.split(" ")));
        }
        assertThat(sh("\"$hasp\" totp router").out()).matches("\\d{6}\n");
        assertThat(sh("script -qec '\"$hasp\" item get Router' /dev/null").out())
                .as("on a terminal")
                .contains("bob")
                .doesNotContain("other");
        Program.Outcome full = sh(READ + " --json >/dev/full");
        assertThat(full.status()).isEqualTo(1);
        assertThat(full.err()).startsWith("{\"error\":{\"code\":\"io\",\"message\":\"Cannot write to stdout");
    }

    private void showsEveryWrite() {
        home.piping("second", "item", "set", "bänk").exits(0);
        assertThat(resident("changed")).exists();
        assertThat(sh(READ).out()).isEqualTo("second\n");
        assertThat(resident("changed")).doesNotExist();

        Home.in(temp.resolve("laptop"))
                .enter("login", email)
                .piping("third", "item", "set", "bänk")
                .exits(0);
        Eventually.until("another device's write", () -> sh(READ).out().equals("third\n"));
        assertThat(home.hasp("read", PASSWORD_OF_BANK, "--offline").out())
                .as("the local copy")
                .isEqualTo("third\n");
    }

    private void keepsNoSecretWhereOthersLook(long pid) throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(resident(""))))
                .isEqualTo("rwx------");
        assertThat(Files.readString(Path.of("/proc/" + pid, "cmdline"), ISO_8859_1))
                .as("the last word on a heap dump")
                .containsSubsequence("-XX:+HeapDumpOnOutOfMemoryError", "-XX:-HeapDumpOnOutOfMemoryError");
        try (Stream<Path> profile = Files.walk(home.folder()).filter(Files::isRegularFile)) {
            Stream<Path> process = Stream.of("cmdline", "environ").map(name -> Path.of("/proc/" + pid, name));
            assertThat(Stream.concat(profile, process))
                    .allSatisfy(file -> assertThat(Files.readString(file, ISO_8859_1))
                            .doesNotContain(home.variables().get("HASP_SESSION"), "HASP_PASSWORD", "third"));
        }
    }

    private void leavesTheRestToOrdinaryRuns() throws IOException {
        Program.Outcome stranger = sh("HASP_SESSION=" + "A".repeat(43) + " " + READ);
        assertThat(stranger.out()).isEmpty();
        assertThat(stranger.err()).contains("HASP_SESSION has expired");

        sh(READ + " --output saved");
        assertThat(temp.resolve("saved")).hasContent("third");
        assertThat(sh("HASP_REQUIRE_STRICT=1 " + READ).out()).isEqualTo("third\n");
        assertThat(sh("HASP_RESIDENT=0 " + READ).out()).isEqualTo("third\n");
        assertThat(jvms()).as("four ordinary runs more").isEqualTo(7);
    }

    /** Runs a script in the test's folder. It goes through stdin, so that this JVM's locale does not encode it. */
    private Program.Outcome sh(String script) {
        // Naming -Xshare keeps the launcher from archiving classes.
        String options = ServerProcess.QUICK_START
                + " -XX:+HeapDumpOnOutOfMemoryError -XX:TieredStopAtLevel=1 -Xshare:auto -Xlog:gc:file="
                + temp.resolve("jvms/%p");
        return Program.at(Path.of("/bin/sh"))
                .setting(home.variables())
                .setting(Map.of("HASP_RESIDENT", "", "JAVA_OPTS", options, "hasp", launcher.toString()))
                .setting(Map.of("checkout", Program.ROOT.toString(), "folder", temp.toString()))
                .run("cd \"$folder\"; reference='" + PASSWORD_OF_BANK + "'\n{ " + script + "; } </dev/null\n");
    }

    private long start() {
        assertThat(sh(READ).out()).isEqualTo("first\n");
        return awaitResident();
    }

    private long awaitResident() {
        Eventually.until("the socket", () -> Files.exists(resident("socket")));
        return Long.parseLong(Folder.read(resident("pid")).strip());
    }

    /** Java takes a process for alive until its parent has collected it, but it has no command by then. */
    private static void awaitEnd(long pid) {
        Eventually.until("the resident process to end", () -> {
            Optional<String> command =
                    ProcessHandle.of(pid).flatMap(process -> process.info().command());
            return command.isEmpty();
        });
    }

    private Path resident(String file) {
        return home.folder().resolve("resident").resolve(file);
    }

    private long jvms() throws IOException {
        try (Stream<Path> logs = Files.list(temp.resolve("jvms"))) {
            return logs.count();
        }
    }
}

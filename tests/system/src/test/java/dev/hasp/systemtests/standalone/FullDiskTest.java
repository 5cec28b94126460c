package dev.hasp.systemtests.standalone;

import static dev.hasp.systemtests.standalone.Backups.hasp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server whose data folder is on a disk that fills up. */
class FullDiskTest {
    private static final String LARGE = "0123456789".repeat(100_000);

    @TempDir
    static Path folder;

    private static SmallDisk disk;
    private static ServerProcess server;

    @BeforeAll
    static void start() throws IOException {
        server = new ServerProcess(folder);
        disk = SmallDisk.mount(server.data(), 160);
        server.start();
    }

    @AfterEach
    void makeRoom() throws IOException {
        disk.makeRoom();
    }

    @AfterAll
    static void stop() {
        server.close();
        Scratch.keepLog("full-disk-test.log", server.log());
        if (disk != null) {
            disk.close();
        }
    }

    @Test
    void aWriteIsRefusedWithTheCauseAndWorksOnceThereIsRoom() throws IOException {
        RawUser user = new Operator(server).login("writer@example.com").signUp();
        Revision seen = user.store(Revision.NONE, "acknowledged");
        disk.fill(0);

        user.write(seen, user.frame(LARGE)).signedBy(user).send().isRefused(ErrorCode.UNAVAILABLE, "disk is full");

        assertThat(user.vaultText()).isEqualTo("acknowledged");
        assertThat(server.log()).contains("disk is full");
        disk.makeRoom();
        user.store(seen, LARGE);
        assertThat(user.vaultText()).hasSize(LARGE.length());
    }

    /** With no room for its write-ahead log, PostgreSQL stops, and cannot start again. */
    @Test
    void aDatabaseThatAFullDiskHasStoppedComesBackByItselfWithAllThatWasAcknowledged() throws Exception {
        RawUser user = new Operator(server).login("crash@example.com").signUp();
        Revision seen = user.store(Revision.NONE, "acknowledged");
        try (Connection database = new Operator(server).database();
                Statement statement = database.createStatement()) {
            disk.fill(0);
            assertThatThrownBy(
                            () -> statement.execute(
                                    "select pg_logical_emit_message(true, '', repeat('x', 1000000)) from generate_series(1, 200)"))
                    .isInstanceOf(SQLException.class);
        }
        Eventually.until(
                "the server to wait for room", () -> server.log().contains("PostgreSQL starts again once it has room"));
        user.get(user.vaultPath()).isRefused(ErrorCode.UNAVAILABLE, "try again");

        disk.makeRoom();

        Eventually.until(
                "the server to be back", () -> user.get(user.vaultPath()).status() == 200);
        assertThat(user.vaultText()).isEqualTo("acknowledged");
        user.store(seen, "afterwards");
    }

    @Test
    void aBackupThatFindsNoRoomLeavesTheEarlierOneAndWorksOnceThereIsRoom() throws IOException {
        RawUser user = new Operator(server).login("backup@example.com").signUp();
        user.store(Revision.NONE, LARGE);
        try (SmallDisk backups = SmallDisk.mount(folder.resolve("backups"), 16)) {
            var backup = hasp("backup", backups.path(), "--keep", 1, "--data", server.data());
            Path earlier = Files.writeString(backups.path().resolve("hasp-20200101T000000Z.backup"), "earlier");
            backups.fill(200_000);

            assertThat(Backups.refusal(backup)).contains("No space left on device", "No earlier backup was changed");

            assertThat(backups.path().toFile().list())
                    .containsExactlyInAnyOrder("ballast", earlier.getFileName().toString());
            assertThat(earlier).hasContent("earlier");
            backups.makeRoom();
            Path taken = Path.of(Backups.json(backup).get("file").asText());
            assertThat(Operator.files(backups.path())).containsExactly(taken);
            assertThat(hasp("backup", "verify", taken).output()).contains("is whole");
        }
    }
}

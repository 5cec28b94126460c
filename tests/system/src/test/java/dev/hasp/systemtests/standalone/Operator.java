package dev.hasp.systemtests.standalone;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.json.Json;
import dev.hasp.systemtests.fixture.ServerProcess;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.SmtpServer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** What whoever runs a server can reach: its mail folder, its keys and its database. */
record Operator(ServerProcess server) {
    /** Each code is read once, from the data folder. */
    RawLogin login(String address) {
        AtomicInteger read = new AtomicInteger();
        return new RawLogin(server.url(), new EmailAddress(address), () -> {
            int skip = read.getAndIncrement();
            return Eventually.get(
                    "a code for " + address,
                    () -> codes(address).stream().skip(skip).findFirst());
        });
    }

    Path keyFile(String purpose) {
        return files(server.data().resolve("keys")).stream()
                .filter(file -> file.getFileName().toString().matches(purpose + "\\..*\\.key"))
                .findFirst()
                .orElseThrow();
    }

    int databasePort() throws IOException {
        return Integer.parseInt(Files.readAllLines(server.data().resolve("postgres/data/postmaster.pid"))
                .get(3));
    }

    Connection database() throws IOException, SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://" + Loopback.HOST + ":" + databasePort() + "/hasp",
                "hasp",
                Files.readString(server.data().resolve("postgres/password")).strip());
    }

    /** {@code kill -9} of PostgreSQL and all of its children, so that none gets to write anything more. */
    void killPostgres() {
        ProcessHandle postmaster = server.postgres().orElseThrow();
        List<ProcessHandle> children = postmaster.descendants().toList();
        postmaster.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    static List<Path> files(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    record StoredMail(String to, String text) {}

    private List<String> codes(String address) {
        File[] mails = server.data().resolve("mail").toFile().listFiles((folder, name) -> name.endsWith(".json"));
        return Stream.ofNullable(mails)
                .flatMap(Stream::of)
                .sorted()
                .map(Operator::read)
                .filter(mail -> mail.to().equals(address))
                .flatMap(mail -> SmtpServer.code(mail.text()).stream())
                .toList();
    }

    private static StoredMail read(File file) {
        try {
            return Json.read(Files.readAllBytes(file.toPath()), StoredMail.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package dev.hasp.systemtests.deploy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.Loopback;
import dev.hasp.testkit.SmtpServer;
import java.util.List;
import java.util.Map;

/** The trial's SMTP server, which also speaks STARTTLS and implicit TLS. */
public final class Mailpit implements AutoCloseable {
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Listing(List<Entry> messages) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Entry(@JsonProperty("ID") String id) {}

    private final Folder folder = new Folder();
    private final Daemon daemon;
    private final int inboxPort;

    /** @param program with all its settings, the inbox on {@code inboxPort} among them */
    Mailpit(Program program, int smtpPort, int inboxPort) {
        this.inboxPort = inboxPort;
        daemon = new Daemon(
                        "mailpit",
                        program.setting(Map.of("TMPDIR", folder.path().toString())))
                .awaitPort(inboxPort)
                .awaitPort(smtpPort);
    }

    static Program program() {
        return Program.installed("mailpit", "mailpit");
    }

    /** It demands the login {@code user:password}, and offers no TLS unless an option says so. */
    public static Mailpit start(int port, String login, Object... options) {
        int inbox = Loopback.freePort();
        Program program = program()
                .with("--disable-version-check", "--smtp-disable-rdns")
                .with("--smtp", Loopback.HOST + ":" + port, "--listen", Loopback.HOST + ":" + inbox)
                .with(options)
                .setting(Map.of("MP_SMTP_AUTH", login));
        return new Mailpit(program, port, inbox);
    }

    /** The text of each mail so far, newest first. */
    public List<String> mailTo(String address) {
        return Manifests.YAML.unmarshal(get("/api/v1/search?query=to:" + address), Listing.class).messages().stream()
                .map(entry -> get("/view/" + entry.id() + ".txt"))
                .toList();
    }

    /** Waits for a code. */
    public String codeFor(String address) {
        return Eventually.get(
                "a code for " + address,
                () -> mailTo(address).stream()
                        .flatMap(text -> SmtpServer.code(text).stream())
                        .findFirst());
    }

    @Override
    public void close() {
        daemon.close();
        folder.close();
    }

    private String get(String path) {
        return Processes.get("http://" + Loopback.HOST + ":" + inboxPort + path).orElseThrow();
    }
}

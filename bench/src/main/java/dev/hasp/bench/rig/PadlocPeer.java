package dev.hasp.bench.rig;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Padloc's own server, which whoever runs the benchmark has built elsewhere. */
public final class PadlocPeer {

    private PadlocPeer() {}

    /** @param command for {@code sh}; it stays in the foreground */
    public static RunningServer start(TemporaryWorkspace scope, Mailpit mail, String command) throws IOException {
        ServerDatabase database = postgresLikeHasps(scope);
        int port = TemporaryWorkspace.freePort();
        Path log = scope.folder().resolve("padloc.log");
        var shell = new ProcessBuilder("sh", "-c", "exec " + command);
        Map<String, String> settings = shell.environment();
        settings.keySet().removeIf(name -> name.startsWith("PL_"));
        settings.put("PL_TRANSPORT_HTTP_PORT", Integer.toString(port));
        settings.put("PL_DIRECTORY_SCIM_PORT", Integer.toString(TemporaryWorkspace.freePort()));
        settings.put("PL_DATA_BACKEND", "postgres");
        settings.put("PL_DATA_POSTGRES_HOST", TemporaryWorkspace.HOST);
        settings.put("PL_DATA_POSTGRES_PORT", Integer.toString(database.port()));
        settings.put("PL_DATA_POSTGRES_DATABASE", ServerDatabase.NAME);
        settings.put("PL_DATA_POSTGRES_USER", ServerDatabase.NAME);
        settings.put("PL_DATA_POSTGRES_PASSWORD", database.passwordText());
        settings.put("PL_EMAIL_BACKEND", "smtp");
        settings.put("PL_EMAIL_SMTP_HOST", TemporaryWorkspace.HOST);
        settings.put("PL_EMAIL_SMTP_PORT", Integer.toString(mail.smtpPort()));
        settings.put("PL_EMAIL_SMTP_FROM", "padloc@example.com");
        settings.put("PL_EMAIL_SMTP_USER", "anyone");
        settings.put("PL_EMAIL_SMTP_PASSWORD", "anything");
        settings.put("PL_EMAIL_SMTP_IGNORE_TLS", "true");
        settings.put("PL_ATTACHMENTS_BACKEND", "fs");
        settings.put(
                "PL_ATTACHMENTS_FS_DIR", scope.folder().resolve("attachments").toString());
        settings.put("PL_SERVER_CLIENT_URL", "http://localhost");
        Process process = scope.start(shell.redirectErrorStream(true).redirectOutput(log.toFile()));
        try {
            PollingWait.forPort("Padloc", process, port);
        } catch (IOException e) {
            throw new IOException(e.getMessage() + ": " + Files.readString(log), e);
        }
        return new RunningServer(
                URI.create("http://" + TemporaryWorkspace.HOST + ":" + port),
                mail,
                database,
                Map.of("server", process.pid()),
                Map.of("postgres", database.pid()));
    }

    /** A killed standalone leaves its PostgreSQL running, which gives Padloc the very same version and settings. */
    private static ServerDatabase postgresLikeHasps(TemporaryWorkspace scope) throws IOException {
        StandaloneLauncher hasp = StandaloneLauncher.start(scope, new MailFolder(scope), Map.of("JAVA_OPTS", ""));
        hasp.process().destroyForcibly().onExit().join();
        return hasp.server().database();
    }
}

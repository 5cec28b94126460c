package dev.hasp.bench.rig;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The checkout's {@code ./hasp}, so that its JVM options count. It builds what it lacks. */
public final class HaspLauncher {

    public static final Path CHECKOUT = Path.of(System.getProperty("hasp.root", "."));

    /** Limits that no workload reaches. They are still counted. */
    public static final Map<String, String> RAISED_LIMITS =
            Map.of("HASP_RATE_LIMIT_SCALE", "100000", "HASP_ACCOUNT_MIB_PER_SECOND", "100000");

    /** The first start may have to build. */
    static final Duration PATIENCE = Duration.ofMinutes(10);

    private HaspLauncher() {}

    /** None of the caller's settings passes, so that nothing reaches a real server, profile or database. */
    public static ProcessBuilder command(Map<String, String> settings, String... arguments) {
        var command = new ProcessBuilder(CHECKOUT.resolve("hasp").toString());
        command.command().addAll(List.of(arguments));
        command.environment().keySet().removeIf(name -> name.startsWith("HASP_") && !name.endsWith("_BIN"));
        command.environment().putAll(settings);
        return command;
    }

    /** A command for the scope's data folder. */
    static ProcessBuilder server(
            TemporaryWorkspace scope, Mailbox mail, Map<String, String> settings, String... arguments) {
        ProcessBuilder command = command(mail.settings(), arguments);
        command.command().addAll(List.of("--data", data(scope).toString()));
        command.environment().putAll(settings);
        return command.redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    static Path data(TemporaryWorkspace scope) {
        return scope.folder().resolve("data");
    }
}

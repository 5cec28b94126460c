package dev.hasp.cli.resident;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.context.CommandRunner;
import dev.hasp.cli.context.ParsedCommand;
import dev.hasp.cli.profile.ProfileFolder;
import dev.hasp.cli.shell.CommandFailure;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Runs a command in its own process, and then starts the resident process or tells it that things may have changed. */
public final class OrdinaryRun implements CommandRunner {
    /** All that the launcher and the JVM need. The rest, the session above all, goes through a pipe. */
    private static final Set<String> INHERITED = Set.of(
            "PATH",
            "HOME",
            "XDG_CACHE_HOME",
            "TMPDIR",
            "JAVA_HOME",
            "JAVA_OPTS",
            "JAVA_TOOL_OPTIONS",
            "JDK_JAVA_OPTIONS");

    private static final Duration TIME_TO_END = Duration.ofSeconds(5);

    @Override
    public void run(ParsedCommand command, CommandContext context) {
        try {
            command.action().run(context);
        } finally {
            // Also after a failure, since a write may have lost only its answer.
            if (!ServedCommands.onlyReads(command)) {
                tellOfChange(context);
            }
        }
        String launcher = System.getProperty(ResidentCall.LAUNCHER);
        if (launcher != null && !context.isOffline() && ServedCommands.includes(command, context)) {
            start(launcher, command, context);
        }
    }

    /** A job's token has no profile, but its shell may have one too. */
    private static void tellOfChange(CommandContext context) {
        try {
            ProfileFolder profile = ProfileFolder.of(context.shell());
            ResidentFolder folder = ResidentFolder.of(profile);
            if (folder.wasEverOccupied()) {
                folder.markChanged();
                if (profile.read().unlocks().isEmpty()) {
                    if (!awaitEnd(folder)) {
                        context.output()
                                .note("The resident process has not ended, and may still hold your keys. End it with"
                                        + " `kill -9`: its id is in " + folder.pid() + ".");
                    }
                    folder.endStart();
                }
            }
        } catch (IOException | CommandFailure e) {
            // A process that could not use this folder or profile has ended.
        }
    }

    /** So that the keys are gone when {@code lock} returns. Returns whether they are. */
    private static boolean awaitEnd(ResidentFolder folder) throws IOException {
        long start = System.nanoTime();
        while (folder.isOccupied() && System.nanoTime() - start < TIME_TO_END.toNanos()) {
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
        return !folder.isOccupied();
    }

    private static void start(String launcher, ParsedCommand command, CommandContext context) {
        ResidentFolder folder = ResidentFolder.of(context.folder());
        // The process has another working folder, and Java would replace a missing trust store by its own.
        if (!Path.of(System.getProperty("javax.net.ssl.trustStore", "/")).isAbsolute()) {
            return;
        }
        try {
            if (context.login().unlockWithSession().isEmpty() || !folder.claimStart()) {
                return;
            }
            // The JDK closes every other descriptor, so the process holds none of the caller's pipes.
            var builder = new ProcessBuilder(launcher, "--resident-process")
                    .directory(folder.path().toFile())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            builder.environment().keySet().retainAll(INHERITED);
            try (var pipe = new DataOutputStream(builder.start().getOutputStream())) {
                pipe.writeUTF(String.valueOf(folder.path().getParent()));
                ResidentCall.of(context.shell().environment(), System.getProperty("user.dir"), "", command.line())
                        .writeTo(pipe);
            }
        } catch (IOException e) {
            // As on a read-only profile. The command has done its work, and the next does without the process too.
        }
    }
}

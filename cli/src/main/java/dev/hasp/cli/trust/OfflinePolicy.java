package dev.hasp.cli.trust;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.LocalCopy;
import dev.hasp.client.UnlockedAccount;
import java.util.Set;

/** When a run keeps the local copy, and when it reads from it. */
public enum OfflinePolicy {
    /** Keeps it, and falls back on it. */
    FALLBACK,
    /** The same for a person's eyes, but a program that reads the output gets {@link #ONLY_IF_ASKED}. */
    ON_A_TERMINAL,
    /** Keeps it, and has an outage fail the command with a word on how to read it. */
    ONLY_IF_ASKED,
    ALWAYS,
    /** Keeps it for after a rollback, and has an outage fail the command. */
    NEVER,
    /** Keeps no items on this device. */
    NO_COPY;

    /** Any other command would show old data only to fail at its write, or runs for too long to stay offline. */
    private static final Set<String> READING_COMMANDS = Set.of(
            "unlock",
            "item list",
            "item get",
            "item history",
            "search",
            "health",
            "totp",
            "export",
            "read",
            "run",
            "inject",
            "vault list",
            "org list",
            "member list",
            "group list");

    public static OfflinePolicy of(Shell shell, boolean flag, String command) {
        boolean reads = READING_COMMANDS.contains(command);
        return switch (flag ? "always" : shell.variable("HASP_OFFLINE").orElse("auto")) {
            case "auto" -> reads ? byDefault(command) : NEVER;
            case "fallback" -> reads ? FALLBACK : NEVER;
            case "always" -> ALWAYS;
            case "never" -> NEVER;
            case "no-copy" -> NO_COPY;
            default -> throw CommandFailure.usage("HASP_OFFLINE must be auto, fallback, always, never or no-copy.");
        };
    }

    /** A program or a file would keep a secret that has since been replaced, and nobody would read the warning. */
    private static OfflinePolicy byDefault(String command) {
        return switch (command) {
            case "run", "inject", "export" -> ONLY_IF_ASKED;
            case "item get", "read" -> ON_A_TERMINAL;
            default -> FALLBACK;
        };
    }

    public void applyTo(UnlockedAccount account, CommandContext context) {
        if (this == NO_COPY) {
            return;
        }
        var notes = new LocalCopyNotices(context, this == ALWAYS);
        LocalCopy copy = account.localCopy().keepIn(context.folder().copies(), notes::failed);
        if (this == ALWAYS) {
            copy.goOffline(notes::read);
        } else if (this != NEVER) {
            copy.readWhenDown(() -> fallsBack(context.shell(), notes), notes::read);
        }
    }

    private boolean fallsBack(Shell shell, LocalCopyNotices notes) {
        boolean allowed =
                this == FALLBACK || (this == ON_A_TERMINAL && shell.terminal().isStdout());
        if (!allowed) {
            notes.withheld();
        }
        return allowed;
    }
}

package dev.hasp.cli.trust;

import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.LocalCopy;
import dev.hasp.client.UnlockedAccount;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** When a run keeps the local copy, and when it reads from it. */
public enum Offline {
    /** Keeps it, and falls back on it. */
    AUTO,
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
            "run",
            "inject",
            "vault list",
            "org list",
            "member list",
            "group list");

    public static Offline of(Shell shell, boolean flag, String command) {
        String wanted = flag ? "always" : shell.variable("HASP_OFFLINE").orElse("auto");
        Offline chosen = Stream.of(values())
                .filter(mode ->
                        mode.name().toLowerCase(Locale.ROOT).replace('_', '-').equals(wanted))
                .findFirst()
                .orElseThrow(() -> Failure.usage("HASP_OFFLINE must be auto, always, never or no-copy."));
        return chosen == AUTO && !READING_COMMANDS.contains(command) ? NEVER : chosen;
    }

    public void applyTo(UnlockedAccount account, Context context) {
        if (this == NO_COPY) {
            return;
        }
        var notes = new CopyNotes(context, this == ALWAYS);
        LocalCopy copy = account.localCopy().keepIn(context.folder().file().resolveSibling("copy"), notes::failed);
        if (this == ALWAYS) {
            copy.goOffline(notes::read);
        } else if (this == AUTO) {
            copy.readWhenDown(notes::read);
        }
    }
}

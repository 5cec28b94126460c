package dev.hasp.cli.trust;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.TextTable;
import dev.hasp.client.CopiedVault;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/** What a run says about the local copy. */
final class LocalCopyNotices {
    private final CommandContext context;
    private final boolean wasAsked;
    private Instant oldestTold = Instant.MAX;
    private boolean hasWarned;
    private boolean hasOffered;

    LocalCopyNotices(CommandContext context, boolean wasAsked) {
        this.context = context;
        this.wasAsked = wasAsked;
    }

    /** One line serves for all the vaults that are about as fresh, or fresher. */
    synchronized void read(CopiedVault vault) {
        if (vault.confirmed().plusSeconds(60).isBefore(oldestTold)) {
            String start = wasAsked || !oldestTold.equals(Instant.MAX) ? "" : "The server cannot be reached. ";
            oldestTold = vault.confirmed();
            context.output()
                    .note(start + "Reading the local copy: " + vault.name() + " is "
                            + age(Duration.between(
                                    vault.confirmed(), context.shell().clock().instant())) + " old, from "
                            + TextTable.time(vault.confirmed()) + ".");
        }
    }

    /** For an outage in which the copy is there, but was not asked for. */
    synchronized void withheld() {
        if (hasOffered) {
            return;
        }
        hasOffered = true;
        context.output()
                .note("This device has a local copy, whose secrets may be out of date. To use it, add --offline, or set"
                        + " HASP_OFFLINE=fallback.");
    }

    synchronized void failed(IOException cause) {
        if (!hasWarned) {
            hasWarned = true;
            context.output()
                    .note(String.valueOf(CommandFailure.io("The local copy is not up to date", cause)
                            .getMessage()));
        }
    }

    static String age(Duration age) {
        if (age.toDays() >= 2) {
            return age.toDays() + " days";
        } else if (age.toHours() >= 2) {
            return age.toHours() + " hours";
        }
        return age.toMinutes() >= 2 ? age.toMinutes() + " minutes" : "under 2 minutes";
    }
}

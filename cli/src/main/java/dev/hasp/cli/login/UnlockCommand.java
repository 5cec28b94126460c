package dev.hasp.cli.login;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.profile.Unlock;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Table;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.crypto.Secret;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hasp unlock}. */
@Command(name = "unlock", description = "Ask for the master password once, for this shell.", footer = """

                Example:
                  eval "$(hasp unlock)\"""")
public final class UnlockCommand implements Action {
    private static final int MAX_MINUTES = 7 * 24 * 60;

    @Option(names = "--minutes", paramLabel = "N", description = "How long it lasts (default: 480).")
    int minutes = 480;

    @Override
    public void run(Context context) {
        if (minutes < 1 || minutes > MAX_MINUTES) {
            throw Failure.usage("--minutes must be from 1 to " + MAX_MINUTES + ".");
        }
        UnlockedAccount account = context.login().openWithPassword();
        Secret key = Secret.generate(context.shell().random());
        Unlock unlock =
                Unlock.create(account, key, context.shell().clock().instant().plus(Duration.ofMinutes(minutes)));
        context.login()
                .update(profile -> profile.withUnlocks(Stream.concat(profile.unlocks().stream(), Stream.of(unlock))
                        .toList()));
        context.output().result(new Result(key, unlock.expires()), "export HASP_SESSION=" + key.revealBase64() + "\n");
        context.output().note("HASP_SESSION unlocks until " + Table.time(unlock.expires()) + ", or `hasp lock`.");
    }

    record Result(Secret session, Instant expires) {}
}

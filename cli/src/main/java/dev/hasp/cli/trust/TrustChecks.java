package dev.hasp.cli.trust;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.NoTerminal;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.UnlockedAccount;

/** What every run demands of the server, whoever it runs as. */
public final class TrustChecks {
    private TrustChecks() {}

    public static UnlockedAccount applyTo(UnlockedAccount account, CommandContext context) {
        return apply(account, context, context.shell());
    }

    /** For a process that serves others, whose threads must not wait for an answer at the terminal that started it. */
    public static UnlockedAccount applyUnattendedTo(UnlockedAccount account, CommandContext context) {
        Shell shell = context.shell();
        return apply(
                account,
                context,
                new Shell(
                        shell.environment(),
                        shell.in(),
                        shell.out(),
                        shell.err(),
                        new NoTerminal(),
                        shell.clock(),
                        shell.random()));
    }

    private static UnlockedAccount apply(UnlockedAccount account, CommandContext context, Shell shell) {
        account.checkReadersWith(new ReaderPrompt(shell, context.output()));
        account.checkUnsignedVaultsWith(new UnsignedVaultPrompt(shell.terminal()));
        // Any value but 0 counts, so that a misspelt one does not switch a defence off.
        if (context.shell()
                .variable("HASP_REQUIRE_STRICT")
                .filter(value -> !value.equals("0"))
                .isPresent()) {
            account.requireStrictVaults();
        }
        return account;
    }
}

package dev.hasp.cli.item;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.Failure;
import dev.hasp.client.Vault;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.UntrustedException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --vault}. */
final class VaultOption {
    @Option(names = "--vault", paramLabel = "V", description = "A vault's name or id (default: My Vault).")
    @Nullable
    String wanted;

    Vault open(Context context) {
        Vault vault = context.login().open().privateVault();
        if (wanted != null
                && !Names.canonical(wanted).equals(Names.canonical(vault.name()))
                && !wanted.equals(vault.id().toString())) {
            throw Failure.of(
                    "not_found",
                    "There is no vault \"" + Names.oneLine(wanted) + "\". Yours is \"" + vault.name() + "\".");
        }
        return vault;
    }

    /** Runs a write that must not be repeated blindly if its answer is lost. */
    static <T> T write(Context context, Supplier<T> write) {
        try {
            return write.get();
        } catch (NoAnswerException | UntrustedException e) {
            context.output().note("The change may have been saved. Look with `hasp item list` before you repeat it.");
            throw e;
        }
    }
}

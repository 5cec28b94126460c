package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.org.OrgOption;
import dev.hasp.cli.trust.OfflinePolicy;
import dev.hasp.cli.vault.VaultRef;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.UntrustedException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --vault}. */
final class VaultOption {
    @Option(
            names = "--vault",
            paramLabel = "V",
            description = "A vault's name, ORG/NAME or id (default: My Vault to add, all to find).")
    @Nullable
    String wanted;

    /** The vault to add to. */
    Vault open(CommandContext context) {
        UnlockedAccount account = context.login().open();
        return target(context, account).open(account);
    }

    VaultRef target(CommandContext context, UnlockedAccount account) {
        return wanted == null ? VaultRef.ofPrivate(account) : VaultRef.chooseToRead(wanted, listed(context, account));
    }

    /** The vaults to look through. */
    SearchedVaults openAll(CommandContext context) {
        return openAll(
                context,
                wanted == null
                        ? context.login().openForAllVaults()
                        : context.login().open());
    }

    SearchedVaults openAll(CommandContext context, UnlockedAccount account) {
        return SearchedVaults.open(context, account, among(listed(context, account)));
    }

    List<VaultRef> among(List<VaultRef> refs) {
        return wanted == null
                ? refs.stream().filter(VaultRef::readable).toList()
                : List.of(VaultRef.chooseToRead(wanted, refs));
    }

    /** The private vault's id needs no word from any organization. */
    List<VaultRef> listed(CommandContext context, UnlockedAccount account) {
        boolean isPrivate = account.details().privateVault().toString().equals(wanted);
        return VaultRef.all(account, isPrivate ? List.of() : OrgOption.active(context, account));
    }

    /** Runs a write that must not be repeated blindly if its answer is lost. */
    static <T> T write(CommandContext context, Supplier<T> write) {
        try {
            return write.get();
        } catch (NoAnswerException | UntrustedException e) {
            if (context.offline() != OfflinePolicy.ALWAYS) {
                context.output()
                        .note("The change may have been saved. Look with `hasp item list` before you repeat it.");
            }
            throw e;
        }
    }
}

package dev.hasp.cli.vault;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.org.OrgOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command about one shared vault. */
abstract class OnVault implements Action {
    @Parameters(index = "0", paramLabel = "V", description = "A shared vault's name, ORG/NAME or id.")
    String wanted;

    @Mixin
    OrgOption option;

    VaultRef find(Context context) {
        return VaultRef.choose(
                wanted, VaultRef.shared(option.openAll(context, context.login().open())));
    }
}

package dev.hasp.cli.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.cli.context.AccountVaults;
import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.CommandOutput;
import dev.hasp.cli.shell.OutputFile;
import dev.hasp.client.reference.Reference;
import dev.hasp.client.reference.Secrets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hasp read}. */
@Command(name = "read", description = "Print the value or the attachment that a reference names.", footer = """
                Examples:
                  hasp read hasp://Servers/database/password
                  hasp read "hasp://My Vault/GitHub/totp?attribute=otp"
                  hasp read hasp://Servers/app/keystore.p12 --output keystore.p12""")
public final class ReadCommand implements CommandAction {
    @Parameters(paramLabel = "REFERENCE", description = "hasp://VAULT/ITEM/FIELD or hasp://ORG/VAULT/ITEM/FIELD.")
    String text;

    @Option(
            names = {"-n", "--no-newline"},
            description = "Leave out the newline after a field's value. An attachment or a file never gets one.")
    boolean noNewline;

    @Mixin
    OutputFile target;

    @Override
    public void run(CommandContext context) {
        Reference reference = reference();
        target.check();
        AccountVaults vaults = context.vaults(context.login().open());
        Secrets secrets = vaults.secrets();
        boolean isAttachment = secrets.isAttachment(reference);
        if (isAttachment) {
            vaults.beforeDownload();
        }
        CommandOutput output = context.output();
        if (target.isGiven()) {
            target.write(output, out -> secrets.write(reference, out));
            output.done(new Saved(target.name()), "Saved " + target.name() + ".");
        } else if (output.isJson()) {
            output.result(new Value(secrets.read(reference)), "");
        } else {
            String end = noNewline || isAttachment ? "" : "\n";
            output.write(out -> {
                secrets.write(reference, out);
                out.write(end.getBytes(UTF_8));
            });
        }
    }

    /** Other text is not quoted, in case it is a secret in place of its reference. */
    private Reference reference() {
        if (text.startsWith(Reference.SCHEME)) {
            return Reference.parse(text);
        }
        throw CommandFailure.of(
                "bad_reference",
                text.startsWith(LeftoverReferences.SCHEME)
                        ? "That is a reference of 1Password's. " + LeftoverReferences.ADVICE
                        : "A reference starts with hasp://, as in hasp://VAULT/ITEM/FIELD.");
    }

    record Saved(String file) {}

    record Value(String value) {
        @Override
        public String toString() {
            return "Value[***]";
        }
    }
}

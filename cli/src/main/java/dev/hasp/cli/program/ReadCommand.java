package dev.hasp.cli.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.OutputFile;
import dev.hasp.client.reference.Reference;
import dev.hasp.client.reference.Template;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hasp read}. */
@Command(name = "read", description = "Print the value that a reference names.", footer = """
                Examples:
                  hasp read hasp://Servers/database/password
                  hasp read "hasp://My Vault/GitHub/totp?attribute=otp"
                  hasp read hasp://Servers/deploy/key --output id_ed25519""")
public final class ReadCommand implements CommandAction {
    @Parameters(paramLabel = "REFERENCE", description = "hasp://VAULT/ITEM/FIELD or hasp://ORG/VAULT/ITEM/FIELD.")
    String reference;

    @Option(
            names = {"-n", "--no-newline"},
            description = "Leave out the newline after the value. A file never gets one.")
    boolean noNewline;

    @Mixin
    OutputFile target;

    @Override
    public void run(CommandContext context) {
        if (!reference.startsWith(Reference.SCHEME)) {
            // Not quoted, in case it is a secret in place of its reference.
            throw CommandFailure.of("bad_reference", "A reference starts with hasp://, as in hasp://VAULT/ITEM/FIELD.");
        }
        target.check();
        Template template = ResolvedReferences.parse("read", () -> Template.parseVariable(reference));
        String value = ResolvedReferences.of(context, List.of(template)).fill(template);
        if (target.isGiven()) {
            target.write(context.output(), out -> out.write(value.getBytes(UTF_8)));
            context.output().done(new Saved(target.name()), "Saved " + target.name() + ".");
        } else {
            context.output().result(new Value(value), noNewline ? value : value + "\n");
        }
    }

    record Saved(String file) {}

    record Value(String value) {
        @Override
        public String toString() {
            return "Value[***]";
        }
    }
}

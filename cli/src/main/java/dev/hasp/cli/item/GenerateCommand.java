package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hasp generate}. */
@Command(name = "generate", description = "Print a random password or passphrase. Needs no login.", footer = """

                Examples:
                  hasp generate --length 32 --no-symbols
                  hasp generate --passphrase --words 8""")
public final class GenerateCommand implements CommandAction {
    @Mixin
    GeneratorOptions generator;

    @Override
    public void run(CommandContext context) {
        String password = generator.generate(context.shell());
        context.output().result(new Result(password, generator.bits()), password + "\n");
    }

    record Result(String password, @Nullable Integer bits) {
        @Override
        public String toString() {
            return "Result[***]";
        }
    }
}

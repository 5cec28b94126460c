package dev.hasp.cli.item;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code hasp generate}. */
@Command(name = "generate", description = "Print a random password. Needs no login.", footer = """

                Example:
                  hasp generate --length 32 --no-symbols""")
public final class GenerateCommand implements Action {
    @Mixin
    GeneratorOptions generator;

    @Override
    public void run(Context context) {
        String password = generator.generate(context.shell());
        context.output().result(new Result(password), password + "\n");
    }

    record Result(String password) {
        @Override
        public String toString() {
            return "Result[***]";
        }
    }
}

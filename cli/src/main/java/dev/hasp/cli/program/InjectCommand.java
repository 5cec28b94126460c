package dev.hasp.cli.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.OutputFile;
import dev.hasp.cli.shell.TextInput;
import dev.hasp.client.reference.Template;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hasp inject}. */
@Command(name = "inject", description = "Fill a template's references with their secrets.", footer = """

                A reference is {{ hasp://VAULT/ITEM/FIELD }}. The braces may be left out if
                its names hold only letters, digits and _.~%%-
                End it with ?encode=json, url or base64 to escape the value, ?indent=N to
                indent its further lines for YAML, or ?attribute=otp for a one-time code.
                FIELD may name an attachment of up to 1 MiB: text, or any with base64.

                Example:
                  hasp inject config.yml.tpl --output config.yml""")
public final class InjectCommand implements CommandAction {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The template (default: stdin).")
    Path file = Path.of("-");

    @Mixin
    OutputFile target;

    @Override
    public void run(CommandContext context) {
        target.check();
        TextInput input = TextInput.read(context.shell(), file);
        Template template = ResolvedReferences.parse(input.name(), () -> Template.parse(input.text()));
        LeftoverReferences.warnOfLines(context.output(), input.name(), input.text());
        String filled = ResolvedReferences.of(context, List.of(template)).fill(template);
        int count = template.references().size();
        if (target.isGiven()) {
            target.write(context.output(), out -> out.write(filled.getBytes(UTF_8)));
            context.output().done(new Saved(target.name(), count), "Saved " + target.name() + ".");
        } else {
            context.output().result(new Filled(filled, count), filled);
        }
    }

    record Saved(String file, int references) {}

    record Filled(String text, int references) {
        @Override
        public String toString() {
            return "Filled[***]";
        }
    }
}

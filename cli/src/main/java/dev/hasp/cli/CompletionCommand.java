package dev.hasp.cli;

import dev.hasp.cli.context.CommandAction;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code hasp completion}. */
@Command(name = "completion", description = "Print a script that completes commands and options.", footer = """

                Example, in ~/.bashrc or, after compinit, in ~/.zshrc:
                  source <(hasp completion)""")
final class CompletionCommand implements CommandAction {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "SHELL", arity = "0..1", description = "bash or zsh. One script serves both.")
    String shell = "bash";

    @Override
    public void run(CommandContext context) {
        if (!shell.equals("bash") && !shell.equals("zsh")) {
            throw CommandFailure.usage("The shell must be bash or zsh.");
        }
        var own = new CommandLine(spec.root().userObject());
        CommandTree.addTo(own);
        // Under a root of its own, so that the server's commands do not inherit options such as --offline.
        var tree = new CommandLine(CommandSpec.create());
        own.getCommandSpec()
                .options()
                .forEach(option -> tree.getCommandSpec()
                        .addOption(option.toBuilder().scopeType(ScopeType.LOCAL).build()));
        own.getSubcommands().values().stream().distinct().forEach(tree::addSubcommand);
        ServerCommands.addTo(tree);
        tree.addSubcommand("help", CommandSpec.create());
        String script = AutoComplete.bash("hasp", tree);
        context.output().result(new Script(script), script);
    }

    record Script(String script) {}
}

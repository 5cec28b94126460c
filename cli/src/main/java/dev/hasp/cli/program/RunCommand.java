package dev.hasp.cli.program;

import dev.hasp.cli.context.Action;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.shell.ExitStatus;
import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.reference.Template;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hasp run}. */
@Command(
        name = "run",
        description = "Run a program with secrets in its environment.",
        showEndOfOptionsDelimiterInUsageHelp = true,
        footer = """

                A variable whose value is hasp://VAULT/ITEM/FIELD, or holds it in {{ }}, gets
                the secret. The exit status is the program's.

                Examples:
                  PGPASSWORD=hasp://Servers/database/password hasp run -- psql
                  hasp run --env-file app.env -- ./server --port 8080""")
public final class RunCommand implements Action {
    @Option(names = "--env-file", paramLabel = "FILE", description = "Add its NAME=VALUE lines. May be repeated.")
    List<Path> envFiles = new ArrayList<>();

    @Option(names = "--no-masking", description = "Let secrets show in the output, and the program use the terminal.")
    boolean noMasking;

    @Parameters(paramLabel = "COMMAND", arity = "1..*", description = "The program and its arguments.")
    List<String> command;

    @Override
    public void run(Context context) {
        if (command.stream().anyMatch(argument -> argument.contains("\uFFFD"))) {
            throw Failure.usage("An argument is not valid UTF-8, so the program would get another.");
        }
        Map<String, String> variables =
                ChildEnvironment.asTheCallerHadIt(context.shell().environment());
        envFiles.forEach(file -> variables.putAll(EnvFile.parse(file.toString(), Shell.readText(file))));
        ChildEnvironment.dropHaspsOwn(variables);

        Map<String, Template> templates = new TreeMap<>();
        variables.forEach(
                (name, value) -> templates.put(name, Resolved.parse(name, () -> Template.parseVariable(value))));
        Resolved resolved = Resolved.of(context, templates.values());
        // The program may run for days, and a job's session has done its work.
        context.close();
        templates.forEach((name, template) -> variables.put(name, resolved.fill(template)));

        var builder = new ProcessBuilder(command);
        ChildEnvironment.apply(variables, builder.environment());
        int status = Child.run(builder, context.shell(), noMasking ? List.of() : resolved.values());
        if (status != 0) {
            throw new ExitStatus(status);
        }
    }
}

package dev.hasp.cli.context;

/** Runs a command's action, with whatever its kind of process does before and after. */
public interface CommandRunner {
    void run(ParsedCommand command, CommandContext context);
}

package dev.hasp.cli.context;

import java.util.List;
import picocli.CommandLine.Model.ArgSpec;

/**
 * A command line that has been understood.
 *
 * @param name as in {@code item get}
 * @param given the options and parameters that the line has
 */
public record ParsedCommand(String name, CommandAction action, List<String> line, List<ArgSpec> given) {}

package dev.hasp.cli.item;

import picocli.CommandLine.Command;

/** {@code hasp attachment}. */
@Command(
        name = "attachment",
        description = "Add, fetch and remove an item's files. `hasp item get` lists them.",
        subcommands = {AttachCommand.class, DownloadCommand.class, DetachCommand.class},
        footer = """
                Examples:
                  hasp attachment add Passport scan.pdf
                  hasp attachment get Passport scan.pdf --output copy.pdf""")
public final class AttachmentCommand {}

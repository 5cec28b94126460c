package dev.hasp.cli.item;

import picocli.CommandLine.Command;

/** {@code hasp item}. */
@Command(
        name = "item",
        description = "Add, show, list, edit, copy, move and remove items.",
        subcommands = {
            AddCommand.class,
            GetCommand.class,
            ListCommand.class,
            TagsCommand.class,
            EditCommand.class,
            SetCommand.class,
            RemoveCommand.class,
            CopyCommand.class,
            MoveCommand.class,
            HistoryCommand.class
        },
        footer = """

                Examples:
                  hasp item add example.com --username ada --generate
                  hasp item get example.com --field password""")
public final class ItemCommand {}

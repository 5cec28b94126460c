package dev.hasp.cli.shell;

import java.nio.file.Path;

/**
 * The text of a file that an argument names, or of stdin for {@code -}.
 *
 * @param name what a message calls it
 */
public record TextInput(String name, String text) {
    public static boolean isStdin(Path file) {
        return file.toString().equals("-");
    }

    public static TextInput read(Shell shell, Path file) {
        return isStdin(file)
                ? new TextInput("stdin", shell.readTextFromStdin())
                : new TextInput(file.toString(), Shell.readText(file));
    }

    @Override
    public String toString() {
        return "TextInput[***]";
    }
}

package dev.hasp.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Names;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Collectors;

/** Data on stdout and messages on stderr, in UTF-8. With {@code --json}, each is one JSON value on a line. */
public final class CommandOutput {
    private final OutputStream out;
    private final PrintStream err;
    private final boolean json;

    public CommandOutput(OutputStream out, OutputStream err, boolean json) {
        this.out = new BufferedOutputStream(out);
        this.err = new PrintStream(err, true, UTF_8);
        this.json = json;
    }

    /** Looked for by hand, so that a command line that cannot be parsed is also reported as JSON. */
    public static boolean isJsonAsked(List<String> arguments) {
        return arguments.stream().takeWhile(word -> !word.equals("--")).anyMatch("--json"::equals);
    }

    public static CommandFailure unwritable(IOException cause) {
        return CommandFailure.io("Cannot write to stdout", cause);
    }

    public boolean isJson() {
        return json;
    }

    /** Prints {@code data} as JSON, or else {@code text} exactly as it is. */
    public void result(Object data, String text) {
        write(target -> target.write((json ? Json.writeText(data) + "\n" : text).getBytes(UTF_8)));
    }

    /** Reports a change: {@code data} as JSON, or else a message, which leaves stdout empty. */
    public void done(Object data, String message) {
        if (json) {
            result(data, "");
        } else {
            note(message);
        }
    }

    public void write(Content content) {
        try {
            content.writeTo(out);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    public void note(String message) {
        err.println(json ? Json.writeText(new Note(message)) : Names.oneLine(message));
    }

    /** The message may have several lines, so whoever builds it passes foreign text through {@link Names#oneLine}. */
    public void error(CommandFailure failure) {
        String message = String.valueOf(failure.getMessage());
        err.println(
                json
                        ? Json.writeText(new Report(new Detail(failure.code(), message)))
                        : "hasp: " + message.lines().map(Names::oneLine).collect(Collectors.joining("\n")));
    }

    /** A command has not succeeded until this has. */
    public void finish() {
        write(OutputStream::flush);
    }

    /** Something that streams itself. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream target) throws IOException;
    }

    record Note(String message) {}

    record Report(Detail error) {}

    record Detail(String code, String message) {}
}

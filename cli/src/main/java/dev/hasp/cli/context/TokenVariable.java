package dev.hasp.cli.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.cli.shell.ByteOrderMark;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.machine.MachineToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A job's token, from {@code HASP_TOKEN} or the file that {@code HASP_TOKEN_FILE} names. */
final class TokenVariable {
    private static final String NAME = "HASP_TOKEN";
    private static final String FILE = "HASP_TOKEN_FILE";
    private static final int MAX_FILE_BYTES = 8192;

    private TokenVariable() {}

    static boolean isSet(Shell shell) {
        return shell.variable(NAME).isPresent() || shell.variable(FILE).isPresent();
    }

    static Optional<MachineToken> read(Shell shell) {
        return shell.variable(NAME)
                .map(text -> parse(NAME, text))
                .or(() -> shell.variable(FILE).map(file -> parse(FILE, content(file))));
    }

    static CommandFailure forPeopleOnly() {
        return CommandFailure.of(
                ErrorCode.FORBIDDEN.code(),
                "This command is for people, and a machine's token is set. Unset " + NAME + " and " + FILE
                        + " to use your profile.");
    }

    private static MachineToken parse(String variable, String text) {
        try {
            return MachineToken.parse(text);
        } catch (IllegalArgumentException e) {
            throw CommandFailure.usage(variable + ": " + e.getMessage() + ".");
        }
    }

    /** The name is not quoted, in case the token itself was put there. */
    private static String content(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return ByteOrderMark.strip(new String(in.readNBytes(MAX_FILE_BYTES), UTF_8));
        } catch (IOException e) {
            throw CommandFailure.io("Cannot read the file that " + FILE + " names", e);
        }
    }
}

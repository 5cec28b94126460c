package dev.hasp.cli.resident;

import dev.hasp.cli.shell.Terminal;

/**
 * A terminal that the resident process knows of, but cannot ask on.
 *
 * @param streams as {@link ResidentCall#terminals}
 */
record CallersTerminal(String streams) implements Terminal {
    @Override
    public boolean isStdin() {
        return streams.contains("0");
    }

    @Override
    public boolean isStdout() {
        return streams.contains("1");
    }

    @Override
    public boolean isStderr() {
        return streams.contains("2");
    }

    @Override
    public boolean exists() {
        throw ResidentCommands.declined();
    }

    @Override
    public String ask(String prompt) {
        throw ResidentCommands.declined();
    }

    @Override
    public String askHidden(String prompt) {
        throw ResidentCommands.declined();
    }
}

package dev.hasp.cli.shell;

/** The person at the keyboard, if there is one. */
public interface Terminal {
    /** Whether stdin is a terminal. If not, a script is taken to be running the command. */
    boolean isStdin();

    /** Whether there is a terminal to ask on, wherever stdin and stdout lead. */
    boolean exists();

    String ask(String prompt);

    String askHidden(String prompt);
}

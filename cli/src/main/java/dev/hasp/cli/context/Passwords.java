package dev.hasp.cli.context;

import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Output;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.error.WrongPasswordException;
import dev.hasp.crypto.Password;
import java.util.function.Function;

/** Gets master passwords from the environment, or else from the terminal. */
public final class Passwords {
    public static final String CURRENT = "HASP_PASSWORD";
    public static final String NEW = "HASP_NEW_PASSWORD";

    private static final int TRIES = 3;

    private final Shell shell;
    private final Output output;

    Passwords(Shell shell, Output output) {
        this.shell = shell;
        this.output = output;
    }

    public boolean isAvailable() {
        return shell.variable(CURRENT).isPresent() || shell.terminal().exists();
    }

    public Password current() {
        return Password.of(shell.variable(CURRENT).orElseGet(() -> ask("Master password: ", CURRENT)));
    }

    /** Uses {@code first}, and asks again if it was typed and is wrong. */
    public <T> T attempt(Password first, Function<Password, T> use) {
        Password password = first;
        for (int tries = 1; ; tries++) {
            try {
                return use.apply(password);
            } catch (WrongPasswordException e) {
                if (tries == TRIES || shell.variable(CURRENT).isPresent()) {
                    throw e;
                }
                output.note("The master password is wrong. Try again.");
                password = current();
            }
        }
    }

    /** A new password, which is never empty. One that is typed is typed twice. */
    public Password choose(String variable) {
        return Password.of(shell.variable(variable).orElseGet(() -> askTwice(variable)));
    }

    private String askTwice(String variable) {
        for (int tries = 0; tries < TRIES; tries++) {
            String typed = ask("New master password: ", variable);
            if (typed.isEmpty()) {
                output.note("A master password cannot be empty.");
            } else if (Password.of(typed).equals(Password.of(ask("Repeat it: ", variable)))) {
                return typed;
            } else {
                output.note("The two do not match.");
            }
        }
        throw Failure.of("password_needed", "No new master password was chosen. Run the command again.");
    }

    private String ask(String prompt, String variable) {
        if (!shell.terminal().exists()) {
            throw Failure.of(
                    "password_needed",
                    "A master password is needed, and there is no terminal to ask on. Set " + variable + ".");
        }
        return shell.terminal().askHidden(prompt);
    }
}

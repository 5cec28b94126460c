package dev.hasp.cli.shell;

/** For work at which nobody can be asked. */
public final class NoTerminal implements Terminal {

    @Override
    public boolean isStdin() {
        return false;
    }

    @Override
    public boolean exists() {
        return false;
    }

    @Override
    public String ask(String prompt) {
        throw new IllegalStateException("there is no terminal");
    }

    @Override
    public String askHidden(String prompt) {
        return ask(prompt);
    }
}

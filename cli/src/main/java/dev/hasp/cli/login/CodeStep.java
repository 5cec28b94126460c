package dev.hasp.cli.login;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.cli.context.Context;
import dev.hasp.cli.profile.Profile;
import dev.hasp.cli.shell.Failure;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.RefusedException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The part of signup, login and recovery that waits for a mailed code, at a prompt or from one run to the next. */
record CodeStep(Context context, Purpose purpose, EmailAddress email) {
    private static final String VARIABLE = "HASP_CODE";

    /** What an earlier run of this command left to be finished. */
    Optional<String> saved() {
        return Optional.ofNullable(context.profile().pending())
                .filter(pending -> pending.purpose() == purpose)
                .map(Profile.Pending::state)
                .filter(state -> state.isFor(context.client().url(), email))
                .map(Profile.SavedState::saved);
    }

    void save(String state) {
        var pending = new Profile.Pending(
                purpose, new Profile.SavedState(context.client().url(), email, state));
        context.folder().update(profile -> profile.withPending(pending));
    }

    Optional<String> givenCode() {
        return context.shell().variable(VARIABLE).map(String::strip).filter(code -> !code.isEmpty());
    }

    void enterGiven(Consumer<String> enter) {
        givenCode().ifPresent(code -> enter.accept(Failure.checked(() -> new OneTimeCode(code).text())));
    }

    /** Asks for the code that was just mailed until it is right or used up. With no terminal, the run ends here. */
    void ask(Consumer<String> enter) {
        String sent = "A code was mailed to " + email + ". (With no SMTP server, `hasp mailbox` shows it.)";
        if (!context.shell().terminal().isStdin()) {
            throw Failure.codeNeeded(sent + " Run the same command again with " + VARIABLE + " set to it.");
        }
        context.output().note(sent);
        while (true) {
            try {
                enter.accept(context.shell().terminal().ask("Code: "));
                return;
            } catch (IllegalArgumentException e) {
                context.output().note("Type the code from the mail, or press Ctrl-C.");
            } catch (RefusedException e) {
                if (!e.is(ErrorCode.WRONG_CODE)) {
                    throw e;
                }
                context.output().note("The code is wrong. Try again.");
            }
        }
    }

    /** Finishes a saved step. Nothing if the server says that it is over, so that the caller starts afresh. */
    Optional<UnlockedAccount> resume(Supplier<UnlockedAccount> finish) {
        try {
            return Optional.of(finish.get());
        } catch (RefusedException e) {
            if (!e.is(ErrorCode.VERIFICATION_ENDED) && !e.is(ErrorCode.HANDSHAKE_ENDED)) {
                throw e;
            }
            context.folder().update(profile -> profile.withPending(null));
            context.output().note("The earlier code has expired or is used up.");
            return Optional.empty();
        }
    }
}

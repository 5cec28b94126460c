package dev.hasp.cli.trust;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.profile.Profile;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.UnlockedAccount;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps an account's pins in the profile, where they outlive a logout and a password change. */
public final class SavedPins {
    private final CommandContext context;
    private final UnlockedAccount account;
    private final AtomicBoolean isUnsaved = new AtomicBoolean();
    private boolean hasWarned;

    public SavedPins(CommandContext context, UnlockedAccount account) {
        this.context = context;
        this.account = account;
    }

    /** Each new pin is saved at once, so that no later failure loses it. */
    public void follow() {
        adopt(context.profile());
        account.whenPinsChange(this::changed);
    }

    /** Merges under the profile's lock, so that no other command's pin is lost. */
    public void save() {
        context.folder().update(profile -> {
            adopt(profile);
            return profile.withPins(account.details().publicKey(), account.savePins());
        });
    }

    /** Threads that wait here together are served by one write. */
    private void changed() {
        isUnsaved.set(true);
        synchronized (this) {
            if (isUnsaved.getAndSet(false)) {
                saveOrWarn();
            }
        }
    }

    /** A read-only profile must not fail a read, or a write that the server has already taken. */
    private void saveOrWarn() {
        try {
            save();
        } catch (CommandFailure e) {
            if (!hasWarned) {
                hasWarned = true;
                context.output().note(e.getMessage() + " This device will not remember what it has just seen.");
            }
        }
    }

    /** Adds the pins of a profile that another command has written. */
    public void adopt(Profile profile) {
        profile.pinsOf(account.details().publicKey())
                .ifPresent(saved -> context.folder().parsed(() -> {
                    account.adoptPins(saved);
                    return saved;
                }));
    }
}

package dev.hasp.cli.resident;

import dev.hasp.api.session.SessionId;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.profile.Profile;
import dev.hasp.cli.profile.WrappedMasterKey;
import dev.hasp.cli.trust.SavedPins;
import dev.hasp.client.LockedAccount;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.crypto.Secret;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The account that the process holds open, kept in step with the profile, and the sessions that may use it. */
final class ResidentLogin {
    private final CommandContext context;
    private final UnlockedAccount account;
    private final SessionId session;
    private final Map<WrappedMasterKey, Secret> admitted = new HashMap<>();
    private FileStamps stamp;
    private Profile profile;
    private boolean hasChanged;

    /** @param context of a shell that has only {@code HASP_SESSION} to unlock with */
    ResidentLogin(CommandContext context) throws IOException {
        this.context = context;
        this.stamp = FileStamps.of(List.of(context.folder().file()));
        this.profile = context.profile();
        this.account = context.login().openUnchecked();
        this.session = account.sessionId();
    }

    UnlockedAccount account() {
        return account;
    }

    /** Whether this {@code HASP_SESSION} unlocks the profile now. */
    synchronized boolean admits(String variable) throws IOException {
        follow();
        Optional<Secret> given = WrappedMasterKey.sessionKey(variable);
        // Secrets compare in constant time.
        if (given.isEmpty() || admitted.containsValue(given.get())) {
            return given.isPresent();
        }
        Secret key = given.get();
        Optional<WrappedMasterKey> opened = saved().flatMap(login -> profile.unlocks().stream()
                .filter(unlock -> unlock.open(login, key).isPresent())
                .findFirst());
        opened.ifPresent(unlock -> admitted.put(unlock, key));
        return opened.isPresent();
    }

    /** Whether any session that has used the process still unlocks the profile. */
    synchronized boolean isUnlocked() throws IOException {
        follow();
        return !admitted.isEmpty();
    }

    /** Whether the profile was written since the last call. */
    synchronized boolean takeChanged() {
        boolean was = hasChanged;
        hasChanged = false;
        return was;
    }

    private void follow() throws IOException {
        if (stamp.haveChanged()) {
            stamp = FileStamps.of(stamp.files());
            profile = context.folder().read();
            hasChanged = true;
            if (saved().isPresent()) {
                new SavedPins(context, account).adopt(profile);
            } else {
                admitted.clear();
            }
        }
        Instant now = context.shell().clock().instant();
        if (!profile.withoutExpiredUnlocks(now).equals(profile)) {
            profile = profile.withoutExpiredUnlocks(now);
            context.folder().update(latest -> latest.withoutExpiredUnlocks(now));
        }
        admitted.keySet().retainAll(profile.unlocks());
    }

    /** The profile's login, if it is still the one that is held. */
    private Optional<LockedAccount> saved() {
        return Optional.ofNullable(profile.login())
                .map(context.client()::restore)
                .filter(login -> login.sessionId().equals(session));
    }
}

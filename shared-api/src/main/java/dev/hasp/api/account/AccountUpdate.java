package dev.hasp.api.account;

import dev.hasp.api.resource.Names;
import dev.hasp.crypto.PasswordContainer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A new name, and the secrets encrypted again.
 *
 * @param settings unchanged if absent
 * @param updated absent, or the account's own, if the password is the same. Any other time says that the secrets were
 *     then put under the password of this session's {@link PendingPassword}
 */
public record AccountUpdate(
        String name,
        PasswordContainer secrets,
        @Nullable AccountSettings settings,
        @Nullable Instant updated) {
    public AccountUpdate {
        Names.check("name", name, 0);
    }

    public AccountUpdate(String name, PasswordContainer secrets) {
        this(name, secrets, null, null);
    }
}

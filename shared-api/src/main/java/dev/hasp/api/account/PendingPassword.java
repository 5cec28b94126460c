package dev.hasp.api.account;

import java.time.Instant;

/**
 * The first half of a Padloc app's password change. The second is an {@link AccountUpdate}.
 *
 * @param sent when the app sent it, by the clock that also stamps {@link AccountUpdate#updated}
 */
public record PendingPassword(Credentials credentials, Instant sent) {}

package dev.hasp.cli.profile;

import dev.hasp.client.LockedAccount;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Secret;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** The master key, wrapped under the key that one shell holds as {@code HASP_SESSION}. */
public record WrappedMasterKey(Instant expires, Bytes wrappedKey) {
    public static WrappedMasterKey create(UnlockedAccount account, Secret sessionKey, Instant expires) {
        Instant stored = expires.truncatedTo(ChronoUnit.SECONDS);
        return new WrappedMasterKey(stored, account.wrapKey(wrappingKey(sessionKey, stored)));
    }

    /** The key in a value of {@code HASP_SESSION}, if it has the form of one. */
    public static Optional<Secret> sessionKey(String variable) {
        return variable.matches("[A-Za-z0-9_-]{43}") ? Optional.of(Secret.fromBase64(variable)) : Optional.empty();
    }

    public Optional<UnlockedAccount> open(LockedAccount account, Secret sessionKey) {
        return account.unlock(wrappingKey(sessionKey, expires), wrappedKey);
    }

    /** Editing the time in the file gains nothing. Accepted risk: a copy of the file and the key never expires. */
    private static Secret wrappingKey(Secret sessionKey, Instant expires) {
        return sessionKey.derive("hasp cli unlock until " + expires.getEpochSecond());
    }
}

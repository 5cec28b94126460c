package dev.hasp.auth.ratelimit;

import dev.hasp.api.account.AccountId;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.limit.Limit;
import dev.hasp.service.limit.LimitBucket;
import dev.hasp.service.source.RequestSource;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Whose limits a try counts against: a device that the account knows, or else a stranger. Its key is a hash. */
public record RateLimitSubject(String key) {

    private static final String DEVICE = "device ";

    public static RateLimitSubject at(RequestSource source) {
        return stranger(source.toString());
    }

    /** An account that has mail sent to an address is a stranger to that address. */
    public static RateLimitSubject account(AccountId account) {
        return stranger(account.toString());
    }

    /** Whoever names one of an account's factors. No stranger knows their ids. */
    public static RateLimitSubject insider() {
        return device("insider");
    }

    public static RateLimitSubject device(String idHash) {
        return new RateLimitSubject(DEVICE + idHash);
    }

    public LimitBucket tokens() {
        return Limit.TOKENS_PER_CALLER.of(key);
    }

    /** What a mail with a code costs for good, and then {@link #codes}. */
    public List<LimitBucket> mail(String canonicalEmail) {
        return Stream.concat(Stream.of(Limit.MAILS_PER_CALLER.of(key)), codes(canonicalEmail).stream())
                .toList();
    }

    /** What a mailed code costs until it is answered. */
    public List<LimitBucket> codes(String canonicalEmail) {
        return isDevice()
                ? List.of(Limit.CODES_PER_DEVICE.of(with(canonicalEmail)))
                : List.of(
                        Limit.CODES_PER_ADDRESS_AND_SOURCE.of(with(canonicalEmail)),
                        Limit.CODES_PER_ADDRESS.of(canonicalEmail),
                        Limit.CODES_PER_SOURCE.of(key),
                        Limit.CODES_IN_ALL.of(""));
    }

    /**
     * What a wrong guess at an authenticator app's code costs. A remembered device is never asked for one, so a device
     * that guesses is a former one. Those count as one, since a thief who held the account could make any number.
     */
    public List<LimitBucket> guesses(String canonicalEmail) {
        RateLimitSubject counted = equals(insider()) ? this : device("former");
        return isDevice()
                ? List.of(Limit.GUESSES_PER_DEVICE.of(counted.with(canonicalEmail)))
                : List.of(
                        Limit.GUESSES_PER_ADDRESS_AND_SOURCE.of(with(canonicalEmail)),
                        Limit.GUESSES_PER_ADDRESS.of(canonicalEmail),
                        Limit.GUESSES_PER_SOURCE.of(key),
                        Limit.GUESSES_IN_ALL.of(""));
    }

    /** @param target the account, or the earlier state of one, whose password is tried */
    public List<LimitBucket> passwords(UUID target) {
        return isDevice()
                ? List.of(Limit.PASSWORDS_PER_DEVICE.of(with(target.toString())))
                : List.of(
                        Limit.PASSWORDS_PER_ACCOUNT_AND_SOURCE.of(with(target.toString())),
                        Limit.PASSWORDS_PER_ACCOUNT.of(target.toString()),
                        Limit.PASSWORDS_PER_SOURCE.of(key),
                        Limit.PASSWORDS_IN_ALL.of(""));
    }

    private static RateLimitSubject stranger(String name) {
        return new RateLimitSubject(Bytes.utf8(name).sha256().toBase64());
    }

    private boolean isDevice() {
        return key.startsWith(DEVICE);
    }

    private String with(String target) {
        return key + " " + target;
    }
}

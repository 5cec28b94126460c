package dev.hasp.client.totp;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import java.security.InvalidKeyException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import javax.crypto.spec.SecretKeySpec;

/**
 * Works with the value of a totp field: a base32 secret or an {@code otpauth://totp/} URI. Any other value gets an
 * {@link IllegalArgumentException} that gives the reason and never the value.
 */
public final class Totp {
    private Totp() {}

    public static TotpCode code(String value, Instant now) {
        TotpSettings settings = TotpSettings.parse(value);
        var generator = new TimeBasedOneTimePasswordGenerator(
                Duration.ofSeconds(settings.period()), settings.digits(), settings.macAlgorithm());
        try {
            var key = new SecretKeySpec(settings.key(), settings.macAlgorithm());
            int secondsLeft = settings.period() - Math.floorMod(now.getEpochSecond(), settings.period());
            return new TotpCode(generator.generateOneTimePasswordString(key, now, Locale.ROOT), secondsLeft);
        } catch (InvalidKeyException e) {
            throw new IllegalStateException("HMAC refused a key that is not empty", e);
        }
    }

    /**
     * Turns what a person typed or pasted into the value to store: upper-case base32 without spaces or padding, which
     * Padloc apps need. A URI that asks for more than SHA-1, 6 digits and 30 seconds is kept whole, because its secret
     * alone would give wrong codes.
     */
    public static String normalize(String typed) {
        TotpSettings settings = TotpSettings.parse(typed);
        return settings.secretSuffices() ? settings.secret() : typed.strip();
    }
}

package dev.hasp.client.importer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.client.totp.Totp;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The two ways in which a KeePass entry spreads a one-time password over several values. */
final class KeePassTotp {
    private static final String SECRET = "TimeOtp-Secret-Base32";
    private static final String DIGITS = "TimeOtp-Length";
    private static final String PERIOD = "TimeOtp-Period";
    private static final String ALGORITHM = "TimeOtp-Algorithm";
    private static final String SEED = "TOTP Seed";
    private static final String SETTINGS = "TOTP Settings";

    private KeePassTotp() {}

    /** Returns the keys that it used. Values that would give no codes are left to become fields of their own. */
    static Set<String> add(Map<String, String> values, Entry entry) {
        Set<String> used = new HashSet<>();
        String algorithm = values.getOrDefault(ALGORITHM, "SHA1").replace("HMAC-", "");
        if (add(
                values.get(SECRET),
                values.getOrDefault(PERIOD, "30"),
                values.getOrDefault(DIGITS, "6"),
                algorithm,
                entry)) {
            used.addAll(List.of(SECRET, DIGITS, PERIOD, ALGORITHM));
        }
        String[] settings = values.getOrDefault(SETTINGS, "30;6").split(";", -1);
        if (settings.length == 2 && add(values.get(SEED), settings[0], settings[1], "SHA1", entry)) {
            used.addAll(List.of(SEED, SETTINGS));
        }
        return used;
    }

    private static boolean add(@Nullable String secret, String period, String digits, String algorithm, Entry entry) {
        if (secret == null) {
            return false;
        }
        try {
            entry.addTotp(Totp.normalize("otpauth://totp/KeePass?secret=" + URLEncoder.encode(secret, UTF_8)
                    + "&period=" + period + "&digits=" + digits + "&algorithm=" + algorithm));
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}

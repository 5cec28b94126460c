package dev.hasp.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.TotpSecret;
import java.net.URLEncoder;
import java.time.Instant;

/** An authenticator app that counts once {@link Factors#activate} has had its first code. */
public record TotpEnrolment(FactorId id, EmailAddress account, TotpSecret secret, Instant expires) {

    /** For a QR code or a link. It holds the secret. */
    public String uri() {
        String label = URLEncoder.encode(account.text(), UTF_8).replace("+", "%20");
        return "otpauth://totp/Hasp:" + label + "?secret=" + secret.base32() + "&issuer=Hasp";
    }
}

package dev.hasp.auth.verification;

import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.Sha256;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A token, and the code that it waits for. Neither can be read back from the row. */
@Entity
@Table(schema = "auth", name = "verifications")
class VerificationRow {
    static final int TRIES = 3;
    static final Duration LIFETIME = Duration.ofMinutes(15);

    @Id
    private String tokenHash;

    @Column
    private String canonicalEmail;

    @Column
    private String purpose;

    private @Nullable String codeHash;
    private int triesLeft;
    private Instant expiresAt;

    VerificationRow() {}

    /** @param codeHash null for a token that needs no code */
    VerificationRow(Secret token, VerificationRequest request, @Nullable String codeHash, Instant now) {
        this.tokenHash = idOf(token);
        this.canonicalEmail = request.email().canonical();
        this.purpose = request.purpose().name();
        this.codeHash = codeHash;
        this.triesLeft = TRIES;
        this.expiresAt = now.plus(LIFETIME);
    }

    /** A token has 256 random bits, so a plain hash hides it. */
    static String idOf(Secret token) {
        return Sha256.of(token.reveal()).toBase64();
    }

    boolean isOpen(Instant now) {
        return triesLeft > 0 && now.isBefore(expiresAt);
    }

    /** A token that is already verified stays so, which lets a client repeat an answer whose reply it lost. */
    void answer(Predicate<String> isHashOfAnswer) {
        if (codeHash == null || isHashOfAnswer.test(codeHash)) {
            codeHash = null;
        } else {
            triesLeft--;
        }
    }

    int triesLeft() {
        return triesLeft;
    }

    Verification toVerification(Secret token) {
        return new Verification(token, codeHash == null, expiresAt);
    }
}

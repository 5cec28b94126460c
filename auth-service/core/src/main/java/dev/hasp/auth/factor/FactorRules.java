package dev.hasp.auth.factor;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.Activation;
import dev.hasp.api.factor.FactorList;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.api.factor.WebAuthn;
import dev.hasp.api.login.Device;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.service.keys.KeyRing;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an account may register, and which answer activates it. */
final class FactorRules {

    /** Each one more makes a guessed code that much likelier to be right. */
    static final int MAX_TOTP = 5;

    private FactorRules() {}

    static void checkRoom(List<FactorRow> others, FactorType type, KeyRing keys, Instant now) {
        List<FactorRow> live = others.stream()
                .filter(other -> other.isUsable(keys) || other.awaitsAnswer(now))
                .toList();
        if (live.size() >= FactorList.MAX_FACTORS) {
            throw ErrorCode.CONFLICT.because(
                    "an account can have " + FactorList.MAX_FACTORS + " factors; remove one first");
        }
        if (type == FactorType.TOTP
                && live.stream().filter(other -> other.type() == type).count() >= MAX_TOTP) {
            throw ErrorCode.CONFLICT.because(
                    "an account can have " + MAX_TOTP + " authenticator apps; remove one first");
        }
    }

    static String description(NewFactor asked) {
        Device device = asked.device();
        String onDevice = device == null || device.description().isBlank() ? "A device" : device.description();
        return Objects.requireNonNullElse(
                asked.description(),
                switch (asked.type()) {
                    case EMAIL -> "Code by mail" + (asked.email() == null ? "" : " to " + asked.email());
                    case TOTP -> "Authenticator app";
                    case WEBAUTHN_PORTABLE -> "Security key";
                    case WEBAUTHN_PLATFORM, PUBLIC_KEY -> onDevice;
                });
    }

    /** The credentials whose authenticators may not register this one. One that logs in may add one for quick unlock. */
    static List<Bytes> excludedCredentials(FactorRow row, List<FactorRow> others) {
        return others.stream()
                .filter(other -> other.serves(FactorPurpose.LOGIN) && !row.serves(FactorPurpose.KEY_STORE))
                .flatMap(other -> other.credentialId().stream())
                .toList();
    }

    static void checkAwaitsAnswer(FactorRow row, Instant now) {
        if (row.isActive()) {
            throw ErrorCode.CONFLICT.because("the factor is active already");
        }
        if (!row.awaitsAnswer(now)) {
            throw ErrorCode.VERIFICATION_ENDED.because(
                    "the registration has expired or is used up; register the factor again");
        }
    }

    /**
     * If the answer is right, it notes the key in the row and gives the factor's first count.
     *
     * @param party asked only for WebAuthn, which a server may not be set up for
     */
    static OptionalLong judge(
            FactorRow row, Activation answer, KeyRing keys, Supplier<WebAuthnRelyingParty> party, Instant now) {
        return switch (row.type()) {
            case EMAIL -> rightIf(keys.matches(salted(row, code(answer)), row.challenge()));
            case TOTP ->
                row.secret(keys)
                        .map(secret -> TotpSteps.find(secret, code(answer).digits(), now))
                        .orElseGet(OptionalLong::empty);
            case PUBLIC_KEY ->
                judgeKey(row, needed(answer.publicKey(), "publicKey"), needed(answer.signature(), "signature"));
            case WEBAUTHN_PLATFORM, WEBAUTHN_PORTABLE ->
                judgeCredential(row, needed(answer.webauthn(), "webauthn"), party.get());
        };
    }

    static String salted(FactorRow row, TypedCode code) {
        return "activation " + row.id() + " " + code.digits();
    }

    private static OptionalLong judgeKey(FactorRow row, RsaPublicKey key, Bytes signature) {
        boolean right = key.verifies(Bytes.fromBase64(row.challenge()), signature);
        if (right) {
            row.keep(key.der(), null);
        }
        return rightIf(right);
    }

    private static OptionalLong judgeCredential(
            FactorRow row, WebAuthn.Attestation answer, WebAuthnRelyingParty party) {
        Optional<WebAuthnRelyingParty.Credential> made =
                party.register(answer, Bytes.fromBase64(row.challenge()), row.serves(FactorPurpose.KEY_STORE));
        made.ifPresent(credential -> row.keep(credential.publicKey(), credential.id()));
        return made.stream().mapToLong(WebAuthnRelyingParty.Credential::counter).findFirst();
    }

    private static OptionalLong rightIf(boolean right) {
        return right ? OptionalLong.of(0) : OptionalLong.empty();
    }

    private static TypedCode code(Activation answer) {
        return TypedCode.of(needed(answer.code(), "code"));
    }

    private static <T> T needed(@Nullable T member, String name) {
        if (member == null) {
            throw ErrorCode.INVALID_REQUEST.because("a factor of this type answers with " + name);
        }
        return member;
    }
}

package dev.hasp.api.intake;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.factor.TotpSecret;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import org.jspecify.annotations.Nullable;

/** What a factor answers with. */
public sealed interface FactorState {

    /** @param address null for the account's own */
    record Mailbox(@Nullable EmailAddress address) implements FactorState {}

    /** @param lastStep 0 if unknown */
    record App(TotpSecret secret, long lastStep) implements FactorState {}

    record Phone(RsaPublicKey key) implements FactorState {}

    /** @param publicKey in COSE */
    record Authenticator(Bytes credentialId, Bytes publicKey, long counter) implements FactorState {}
}

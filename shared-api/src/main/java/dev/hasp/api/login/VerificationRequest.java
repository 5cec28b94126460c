package dev.hasp.api.login;

import dev.hasp.api.account.EmailAddress;
import org.jspecify.annotations.Nullable;

/**
 * Asks to prove control of an address.
 *
 * @param deviceId if the account remembers it, a login needs no code
 */
public record VerificationRequest(
        EmailAddress email, Purpose purpose, @Nullable DeviceId deviceId) {}

package dev.hasp.api.event;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import java.time.Instant;

/** An event that asks for one mail. It carries the facts; mail-service has the words. */
public sealed interface Mail extends Event {

    EmailAddress to();

    record Code(EmailAddress to, Purpose purpose, OneTimeCode code, Instant expires) implements Mail {}

    record PasswordChanged(EmailAddress to, Instant at) implements Mail {}

    record AccountDeleted(EmailAddress to, Instant purgeAt) implements Mail {}
}

package dev.hasp.operations.doctor;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.event.Mail;
import dev.hasp.api.resource.Ids;
import dev.hasp.service.jdbc.ServiceSchema;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.keys.ServerKey;
import dev.hasp.service.startup.StartupException;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/** A real mail, put into a service's outbox as the service itself would, and followed from there. */
public record TestMail(ServiceSchema schema, UUID id, EmailAddress to) {
    public static final Finding NOT_ASKED =
            CheckTopic.MAIL.skipped("No mail was sent.", "Name an address that you can read: --mail-to EMAIL.");

    private static final Duration POLL = Duration.ofMillis(100);

    /** It is sealed under a key that the database records, since a newer one in the folder waits for a restart. */
    public static TestMail queue(
            ServiceSchema schema, KeyFolder keys, EmailAddress to, Clock clock, SecureRandom random)
            throws SQLException {
        List<ServerKey> inUse = schema.keyChecks(KeyPurpose.OUTBOX).stream()
                .flatMap(check -> keys.read(KeyPurpose.OUTBOX, check.id()).stream())
                .toList();
        if (inUse.isEmpty()) {
            throw new StartupException(keys.path() + " lacks the outbox key.");
        }
        UUID id = Ids.generate(random);
        schema.outbox().add(id, new Mail.Test(to, clock.instant()), new KeyRing(inUse, random));
        return new TestMail(schema, id, to);
    }

    /**
     * Waits until a server has taken the mail out of the outbox, and returns nothing. If the first attempt fails, or none
     * ends in time, it returns why, and the mail is withdrawn.
     */
    public Optional<String> awaitDeparture(Duration patience) throws SQLException {
        long end = System.nanoTime() + patience.toNanos();
        while (true) {
            Optional<String> failure = schema.outbox().failureOf(id);
            if (failure.isEmpty()) {
                return Optional.empty();
            }
            if (!failure.get().isEmpty() || System.nanoTime() - end > 0) {
                withdraw();
                return Optional.of(
                        failure.get().isEmpty() ? "no attempt ended in " + patience.toSeconds() + " s" : failure.get());
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    public void withdraw() throws SQLException {
        schema.outbox().remove(id);
    }

    public Finding accepted() {
        return CheckTopic.MAIL.ok(
                "The SMTP server has accepted a mail to " + to + ". See that it arrives, and not as spam.");
    }

    /** @param reason what the mail sender logged */
    public static Finding refused(String reason) {
        String cause = reason.replaceFirst(".* was not sent: ", "").toLowerCase(Locale.ROOT);
        return CheckTopic.MAIL.failed("Sending failed: " + reason, advice(cause));
    }

    private static String advice(String reason) {
        if (reason.matches(".*\\b(ssl|tls|starttls|pkix|certificate|handshake).*")) {
            return "Port 465 takes smtps://, and 587 smtp+starttls://. A private authority goes in HASP_CA_FILE.";
        } else if (reason.matches(".*( 53[0458][ -]|\\bauth(entication)?\\b|login failed).*")) {
            return "Correct the user and the password in HASP_SMTP_URL. Special characters are percent-encoded: @ is %40.";
        } else if (reason.matches(".*(sender address|mail from).*")) {
            return "Set HASP_MAIL_FROM to an address that the SMTP server lets you send from.";
        } else if (reason.matches(".*(recipient|rcpt).*")) {
            return "Check the address. If it is right, the SMTP server does not relay for Hasp: log in to it, or set HASP_MAIL_FROM.";
        }
        return "Check the host and the port in the server's HASP_SMTP_URL, and that no firewall blocks them. The server's log has more.";
    }
}

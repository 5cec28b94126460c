package dev.hasp.mail.delivery;

import dev.hasp.api.error.Causes;
import dev.hasp.api.network.CertificateFailures;
import dev.hasp.service.settings.SmtpUrl;
import dev.hasp.service.startup.PrivateCa;
import io.netty.handler.ssl.NotSslRecordException;
import io.smallrye.mutiny.TimeoutException;
import io.vertx.ext.mail.SMTPException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says why a mail was not sent, and which setting mends that. */
final class SmtpFailures {
    /** Replies that say a mailbox does not exist. Any other refusal may be a mistake in the settings, which can be mended. */
    private static final Set<Integer> NO_SUCH_MAILBOX = Set.of(550, 551, 553);

    private static final String USE_STARTTLS = "Start HASP_SMTP_URL with smtp+starttls://.";

    private SmtpFailures() {}

    static String reason(Throwable failure, SmtpUrl.Security security) {
        if (failure instanceof TimeoutException) {
            // A port that speaks only TLS waits for a handshake, while the client waits for its greeting.
            return security == SmtpUrl.Security.TLS
                    ? "the SMTP server does not answer"
                    : "the SMTP server does not answer. If its port speaks TLS from the start, as 465 does, start HASP_SMTP_URL with smtps://.";
        }
        if (causes(failure).anyMatch(NotSslRecordException.class::isInstance)) {
            return "the SMTP server's port does not speak TLS from the start. " + USE_STARTTLS;
        }
        if (CertificateFailures.isUnknownAuthority(failure)) {
            return "the SMTP server's certificate is not trusted. " + PrivateCa.ADVICE;
        }
        String told = causes(failure)
                .map(cause ->
                        Objects.toString(cause.getMessage(), cause.getClass().getSimpleName()))
                .distinct()
                .collect(Collectors.joining(": "));
        return security == SmtpUrl.Security.NONE && told.contains("STARTTLS") ? told + ". " + USE_STARTTLS : told;
    }

    static boolean isPermanent(Throwable failure) {
        return failure instanceof SMTPException reply
                && NO_SUCH_MAILBOX.contains(reply.getReplyCode())
                && reply.getReplyMessage().contains("5.1.");
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Causes.of(failure).limit(3);
    }
}

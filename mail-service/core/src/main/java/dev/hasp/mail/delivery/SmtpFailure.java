package dev.hasp.mail.delivery;

import dev.hasp.api.error.Causes;
import dev.hasp.api.network.CertificateFailures;
import dev.hasp.service.settings.SmtpUrl;
import dev.hasp.service.startup.PrivateCa;
import io.netty.handler.ssl.NotSslRecordException;
import io.vertx.ext.mail.SMTPException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/**
 * What a failure of the mail client means.
 *
 * @param reason why the mail was not sent, and which setting mends that
 */
record SmtpFailure(FailureCause cause, String reason) {
    private static final String USE_STARTTLS = "Start HASP_SMTP_URL with smtp+starttls://.";

    /**
     * Postfix and Exim refuse a sender only once they have the recipient, and some providers only after the text. These are
     * RFC 3463's codes for a bad sender, Exchange's for one that the login may not use, Gmail's for one past its daily
     * limit, and the words of the first two. It is anchored, since the rest of a reply may quote the recipient's address or
     * host, which a stranger chooses.
     */
    private static final Pattern BLAMES_SENDER = Pattern.compile(
            "\\d{3}[ -]([45]\\.(1\\.[78]|4\\.5|7\\.60|2\\.252)\\b"
                    + "|([\\d.]+ )?(<[^>]*>: )?sender (address rejected|verify failed))",
            Pattern.CASE_INSENSITIVE);

    /** RFC 3463's codes for a matter of policy, Postfix's refusal of the EHLO name, and servers that give no such code. */
    private static final Pattern WILL_NOT_RELAY = Pattern.compile(
            "5\\d\\d[ -](5\\.7\\.|(?!5\\.[12]\\.).*(relay|rcpthosts|helo command rejected))", Pattern.CASE_INSENSITIVE);

    static SmtpFailure of(Throwable failure, SmtpUrl.Security security) {
        return new SmtpFailure(cause(failure), reason(failure, security));
    }

    private static FailureCause cause(Throwable failure) {
        if (failure instanceof SMTPException reply) {
            return cause(reply);
        }
        if (failure instanceof TimeoutException) {
            return FailureCause.SILENT;
        }
        boolean neverConnected = failure instanceof ConnectException
                || failure instanceof NoRouteToHostException
                || failure instanceof UnknownHostException
                || failure instanceof SSLException;
        // The client passes over a 421 to EHLO or AUTH, tries something else, and reports only that the server hung up.
        return failure instanceof IOException && !neverConnected ? FailureCause.UNAVAILABLE : FailureCause.UNREACHABLE;
    }

    /** RFC 5321, section 4.2.1. The client tells the stage only in the first words of its message. */
    private static FailureCause cause(SMTPException reply) {
        String stage = String.valueOf(reply.getMessage());
        int code = reply.getReplyCode();
        if (code == 421) {
            return FailureCause.UNAVAILABLE;
        }
        if (stage.startsWith("AUTH") || code == 530) {
            return FailureCause.LOGIN;
        }
        // At that stage 552 is about the size of this mail.
        if ((stage.startsWith("sender") && code != 552)
                || reply.getReplyMessages().stream()
                        .anyMatch(line -> BLAMES_SENDER.matcher(line).lookingAt())) {
            return FailureCause.SENDER;
        }
        if (Stream.of("sender", "recipient", "DATA", "sending data").noneMatch(stage::startsWith)) {
            return FailureCause.UNAVAILABLE;
        }
        if (stage.startsWith("recipient")
                && reply.getReplyMessages().stream()
                        .anyMatch(line -> WILL_NOT_RELAY.matcher(line).lookingAt())) {
            return FailureCause.RELAY;
        }
        // Not by the code: the client makes 500 of any reply that it cannot read.
        return reply.getReplyMessage().startsWith("5") ? FailureCause.REFUSED : FailureCause.DEFERRED;
    }

    private static String reason(Throwable failure, SmtpUrl.Security security) {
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

    private static Stream<Throwable> causes(Throwable failure) {
        return Causes.of(failure).limit(3);
    }
}

package dev.hasp.mail.delivery;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.mail.render.RenderedMail;
import dev.hasp.service.context.VertxContexts;
import dev.hasp.service.outbox.EventDeliveries;
import dev.hasp.service.settings.Settings;
import dev.hasp.service.settings.SmtpUrl;
import io.netty.util.NetUtil;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.vertx.UniHelper;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.StartTLSOptions;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;

/** Sends through the server that {@code HASP_SMTP_URL} names. */
public final class SmtpMailSender implements MailSender {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    /** With the wait for a turn, it ends before the deadline of every delivery, which would abort and count nothing. */
    private static final Duration DEADLINE =
            EventDeliveries.DEADLINE.minus(LONGEST_WAIT).minusSeconds(5);

    private final SmtpUrl server;
    private final Optional<String> publicHost;
    private final String sender;
    private final Vertx vertx;
    private final SendingGate gate;
    private final Duration deadline;
    private final RelayRefusals refusals = new RelayRefusals();

    public SmtpMailSender(Settings settings, Vertx vertx, Clock clock) {
        this(settings, vertx, new SendingGate(vertx, clock, LONGEST_WAIT), DEADLINE);
    }

    SmtpMailSender(Settings settings, Vertx vertx, SendingGate gate, Duration deadline) {
        this.server = settings.smtp().orElseThrow();
        this.publicHost = settings.publicUrl().map(URI::getHost);
        // Most providers refuse a sender other than the login, so a login that is an address is the best default.
        this.sender = settings.mailFrom()
                .map(EmailAddress::text)
                .or(() -> server.user().filter(user -> user.contains("@")))
                .orElse("hasp@" + publicHost.orElse("localhost"));
        this.vertx = vertx;
        this.gate = gate;
        this.deadline = deadline;
    }

    @Override
    public Uni<Void> deliver(UUID id, RenderedMail mail) {
        return VertxContexts.returning(Uni.createFrom()
                .deferred(() -> UniHelper.toUni(gate.enter()
                        .compose(
                                turn -> send(turn, id, mail),
                                held -> notSent(mail, FailureCause.HELD, String.valueOf(held.getMessage()))))));
    }

    private Future<Void> send(SendingGate.Turn turn, UUID id, RenderedMail mail) {
        return SmtpSession.send(vertx, connection(), message(id, mail), deadline)
                .map(sent -> Optional.<SmtpFailure>empty())
                .otherwise(failure -> Optional.of(SmtpFailure.of(failure, server.security())))
                .compose(failure -> {
                    gate.leave(turn, failure);
                    if (failure.isEmpty()) {
                        refusals.countTaken();
                        return Future.succeededFuture();
                    }
                    FailureCause cause = failure.get().cause();
                    boolean singledOut = cause == FailureCause.RELAY && refusals.singlesOut(id);
                    return notSent(
                            mail,
                            singledOut ? FailureCause.REFUSED : cause,
                            failure.get().reason());
                });
    }

    private static Future<Void> notSent(RenderedMail mail, FailureCause cause, String reason) {
        return Future.failedFuture(cause.report(mail, "was not sent: " + reason));
    }

    /** Never use one twice: the client turns the check of the server's name on in it, and off if it finds it on. */
    MailConfig connection() {
        MailConfig config = new MailConfig(server.host(), server.port())
                .setSsl(server.security() == SmtpUrl.Security.TLS)
                .setStarttls(
                        server.security() == SmtpUrl.Security.STARTTLS
                                ? StartTLSOptions.REQUIRED
                                : StartTLSOptions.DISABLED)
                .setKeepAlive(false)
                // The client would wait for all of a group's replies, and so miss the last words of a server that hangs
                // up.
                .setPipelining(false);
        publicHost.map(SmtpMailSender::asDomain).ifPresent(config::setOwnHostname);
        server.user().ifPresent(config::setUsername);
        server.password().ifPresent(password -> config.setPassword(password.reveal()));
        return config;
    }

    MailMessage message(UUID id, RenderedMail mail) {
        String domain = publicHost.map(SmtpMailSender::asDomain).orElse("localhost");
        return new MailMessage("Hasp <" + sender + ">", mail.to().text(), mail.subject(), mail.text())
                .setHtml(mail.html())
                .addHeader("Message-ID", "<" + id + "@" + domain + ">")
                .addHeader("Auto-Submitted", "auto-generated");
    }

    /** RFC 5321, section 4.1.3. A URL's IPv6 address has its brackets already. */
    private static String asDomain(String host) {
        return NetUtil.isValidIpV4Address(host) ? "[" + host + "]" : host.replace("[", "[IPv6:");
    }
}

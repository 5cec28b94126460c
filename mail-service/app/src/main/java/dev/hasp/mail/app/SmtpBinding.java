package dev.hasp.mail.app;

import dev.hasp.cluster.process.ClusterSettings;
import dev.hasp.mail.delivery.MailSender;
import dev.hasp.mail.delivery.SmtpMailSender;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Map;

/** A cluster has no folder that mail could land in, so it needs an SMTP server. */
@Singleton
class SmtpBinding {

    static Map<String, String> configuration(ClusterSettings settings) {
        ClusterSettings.required(settings.common().smtp(), "HASP_SMTP_URL");
        return Map.of();
    }

    @Produces
    @Singleton
    MailSender mailSender(ClusterSettings settings, Vertx vertx, Clock clock) {
        return new SmtpMailSender(settings.common(), vertx, clock);
    }
}

package dev.hasp.service.answer;

import io.quarkus.vertx.http.runtime.filters.Filters;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;

/** Puts the process's time on its health answers, where {@code hasp doctor} reads it without a session. */
@Singleton
class HealthDate {
    private static final int PRIORITY = 900;
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    void register(@Observes Filters filters, Clock clock) {
        filters.register(
                http -> {
                    if (Objects.toString(http.request().path(), "").startsWith("/health/")) {
                        http.response().putHeader("Date", HTTP_DATE.format(clock.instant()));
                    }
                    http.next();
                },
                PRIORITY);
    }
}

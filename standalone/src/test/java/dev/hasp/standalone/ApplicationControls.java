package dev.hasp.standalone;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.mail.delivery.MailFolder;
import dev.hasp.operations.data.DataLayout;
import dev.hasp.service.sweep.Sweeper;
import dev.hasp.testkit.MovableClock;
import dev.hasp.testkit.Rows;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The running application's clock, sweeper, tables and mail. */
@Singleton
class ApplicationControls {
    private final Rows tables = new Rows();

    @Inject
    MovableClock clock;

    @Inject
    Sweeper sweeper;

    @Inject
    DataLayout layout;

    @Produces
    @Singleton
    static MovableClock movableClock() {
        return new MovableClock(Instant.parse("2030-01-01T00:00:00Z"));
    }

    /** Lets time pass with nothing swept, since expiry must not depend on the sweeper. */
    void pass(Duration time) {
        clock.advance(time);
    }

    void sweepAfter(Duration time) {
        pass(time);
        sweeper.sweepNow().await().atMost(Duration.ofMinutes(2));
    }

    Instant now() {
        return clock.instant();
    }

    MailFolder mail() {
        return layout.mail();
    }

    List<MailFolder.Entry> mailTo(EmailAddress address) throws IOException {
        return mail().read(mail -> mail.to().equals(address), 10);
    }

    void awaitEmptyOutbox() throws SQLException {
        awaitRows(0, "auth.outbox where due_at is not null");
    }

    void awaitRows(int expected, String from, Object... parameters) throws SQLException {
        tables.awaitCount(expected, from, parameters);
    }

    int rows(String from, Object... parameters) throws SQLException {
        return tables.count(from, parameters);
    }

    Connection connect() throws SQLException {
        return tables.connect();
    }
}

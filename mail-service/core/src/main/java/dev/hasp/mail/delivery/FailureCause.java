package dev.hasp.mail.delivery;

import dev.hasp.mail.render.RenderedMail;
import dev.hasp.service.outbox.DeliveryException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.util.Locale;

/** Why a try at sending a mail failed. Each is a label of {@code hasp_mail_failures_total}. */
enum FailureCause {
    /** No connection, no TLS, or a mail folder that cannot be written. */
    UNREACHABLE,
    /** The deadline passed. One recipient can cause that, where the server checks addresses with their own hosts. */
    SILENT,
    /** The server takes no mail just now: it said 421, refused to talk, or hung up. */
    UNAVAILABLE,
    LOGIN,
    SENDER,
    /** The server bars the recipient by a rule that may bar them all. No pause, as a stranger can choose the recipient. */
    RELAY,
    /** It was not tried, as sending is paused or every connection is busy. */
    HELD,
    /** A 4xx reply to this mail. */
    DEFERRED,
    /** A 5xx reply to this mail. */
    REFUSED;

    /** Whether any other mail would fare the same, and trying them all could get Hasp's address or login blocked. */
    boolean pausesSending() {
        return this == UNAVAILABLE || this == LOGIN || this == SENDER;
    }

    Counter counter() {
        return Metrics.counter("hasp.mail.failures", "cause", name().toLowerCase(Locale.ROOT));
    }

    /** Counts the failure, and says whether the mail is kept. */
    DeliveryException report(RenderedMail mail, String whatHappened) {
        counter().increment();
        return new DeliveryException("the mail " + mail + " " + whatHappened, this == REFUSED);
    }
}

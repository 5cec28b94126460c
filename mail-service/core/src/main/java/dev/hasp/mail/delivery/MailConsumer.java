package dev.hasp.mail.delivery;

import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.machine.Machines;
import dev.hasp.mail.render.MailRenderer;
import dev.hasp.mail.render.RenderedMail;
import dev.hasp.service.context.Steps;
import dev.hasp.service.outbox.DeliveryException;
import dev.hasp.service.outbox.EventConsumer;
import io.micrometer.core.instrument.Metrics;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.UUID;
import java.util.stream.Stream;

/** Renders each mail event and sends it. A machine's address gets none. */
@Singleton
class MailConsumer implements EventConsumer {
    private static final String SENT = "hasp.mail.sent";

    private final MailRenderer renderer;
    private final MailSender mailSender;
    private final Clock clock;

    MailConsumer(MailRenderer renderer, MailSender mailSender, Clock clock) {
        this.renderer = renderer;
        this.mailSender = mailSender;
        this.clock = clock;
    }

    /** A counter that appears only with its first event hides that event from rate() and increase(). */
    static void startCounting(@Observes StartupEvent started) {
        Metrics.counter(SENT);
        Stream.of(FailureCause.values()).forEach(FailureCause::counter);
    }

    @Override
    public Uni<Void> consume(Event event) {
        return consume(UUID.randomUUID(), event);
    }

    @Override
    public Uni<Void> consume(UUID id, Event event) {
        if (!(event instanceof Mail mail) || Machines.isMachine(mail.to())) {
            return Steps.done();
        }
        RenderedMail rendered = renderer.write(mail);
        if (mail instanceof Mail.Code code && clock.instant().isAfter(code.expires())) {
            return Uni.createFrom()
                    .failure(new DeliveryException(
                            "the mail " + rendered + " was not sent: its code has expired", true));
        }
        return mailSender
                .deliver(id, rendered)
                .invoke(() -> Metrics.counter(SENT).increment());
    }
}

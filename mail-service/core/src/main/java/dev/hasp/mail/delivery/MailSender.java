package dev.hasp.mail.delivery;

import dev.hasp.mail.render.RenderedMail;
import dev.hasp.service.outbox.DeliveryException;
import io.smallrye.mutiny.Uni;
import java.util.UUID;

/** Where rendered mail goes. */
public interface MailSender {

    /**
     * Fails with a {@link DeliveryException} that says why.
     *
     * @param id the same for every try of this mail
     */
    Uni<Void> deliver(UUID id, RenderedMail rendered);
}

package dev.hasp.mail.delivery;

import dev.hasp.mail.render.RenderedMail;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.UUID;

/** Puts mail in a {@link MailFolder}. */
public final class FolderMailSender implements MailSender {
    private final MailFolder folder;
    private final VertxContexts contexts;
    private final Clock clock;
    private final SecureRandom random;

    public FolderMailSender(MailFolder folder, VertxContexts contexts, Clock clock, SecureRandom random) {
        this.folder = folder;
        this.contexts = contexts;
        this.clock = clock;
        this.random = random;
    }

    @Override
    public Uni<Void> deliver(UUID id, RenderedMail rendered) {
        return contexts.blocking(() -> {
                    folder.add(rendered, clock.instant(), random);
                    return rendered;
                })
                .onFailure()
                .transform(failure -> FailureCause.UNREACHABLE.report(rendered, "was not saved: " + failure))
                .replaceWithVoid();
    }
}

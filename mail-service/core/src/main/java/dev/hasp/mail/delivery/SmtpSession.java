package dev.hasp.mail.delivery;

import io.vertx.core.AbstractVerticle;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import java.time.Duration;
import java.util.concurrent.TimeoutException;

/**
 * One connection for one mail. The mail client has no deadline and no way to abort: closing it waits for the server, and
 * so does the socket after {@code QUIT}. But Vert.x closes the sockets of a verticle that is undeployed.
 *
 * <p>A verticle also keeps the client on one event loop. Across two, it can miss a near server's greeting.
 */
final class SmtpSession extends AbstractVerticle {
    /** For the server to answer {@code QUIT} and hang up by itself. */
    private static final Duration FAREWELL = Duration.ofSeconds(1);

    private final MailConfig server;
    private final MailMessage message;
    private final Duration deadline;
    private final Promise<Void> outcome = Promise.promise();

    private SmtpSession(MailConfig server, MailMessage message, Duration deadline) {
        this.server = server;
        this.message = message;
        this.deadline = deadline;
    }

    /** Fails with a {@link TimeoutException} at the deadline, and the socket is then closed. */
    static Future<Void> send(Vertx vertx, MailConfig server, MailMessage message, Duration deadline) {
        SmtpSession session = new SmtpSession(server, message, deadline);
        return vertx.deployVerticle(session).compose(deployed -> session.outcome.future());
    }

    @Override
    public void start() {
        MailClient client = MailClient.create(vertx, server);
        long late = vertx.setTimer(deadline.toMillis(), due -> {
            outcome.tryFail(new TimeoutException());
            close(client);
        });
        client.sendMail(message).onComplete(result -> {
            if (result.succeeded() ? outcome.tryComplete() : outcome.tryFail(result.cause())) {
                vertx.cancelTimer(late);
                vertx.setTimer(FAREWELL.toMillis(), due -> close(client));
            }
        });
    }

    private void close(MailClient client) {
        client.close();
        vertx.undeploy(deploymentID());
    }
}

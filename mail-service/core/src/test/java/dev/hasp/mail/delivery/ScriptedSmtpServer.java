package dev.hasp.mail.delivery;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** An SMTP server on loopback whose reply at each stage a test sets. It hangs up after 421, and at no other time. */
final class ScriptedSmtpServer {
    static final String SILENCE = "silence";

    /** A reply that goes on for ever, so that the connection is never idle. */
    static final String DRIP = "drip";

    private static final Map<String, String> USUAL = Map.of(
            "greeting", "220 mail.test ESMTP",
            "EHLO", "250-mail.test\r\n250-PIPELINING\r\n250 AUTH PLAIN LOGIN",
            "AUTH", "235 Welcome",
            "DATA", "354 Go on",
            "QUIT", SILENCE);

    /** By the first word of the command, or {@code greeting}, or a dot for the end of the text. */
    final Map<String, String> replies = new ConcurrentHashMap<>();

    final List<String> heard = new CopyOnWriteArrayList<>();
    final AtomicInteger connections = new AtomicInteger();

    /** Has a permit for each connection that has ended. */
    final Semaphore closed = new Semaphore(0);

    final int port;

    private final Vertx vertx;

    ScriptedSmtpServer(Vertx vertx) {
        this.vertx = vertx;
        this.port = vertx.createNetServer()
                .connectHandler(this::converse)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    private void converse(NetSocket socket) {
        connections.incrementAndGet();
        AtomicBoolean inText = new AtomicBoolean();
        socket.exceptionHandler(reset -> {}).closeHandler(ended -> closed.release());
        socket.handler(RecordParser.newDelimited("\r\n", received -> {
            String line = received.toString();
            heard.add(line);
            if (!inText.get() || line.equals(".")) {
                inText.set(reply(socket, line.split(" ", 2)[0]).startsWith("354"));
            }
        }));
        reply(socket, "greeting");
    }

    private String reply(NetSocket socket, String stage) {
        String reply = replies.getOrDefault(stage, USUAL.getOrDefault(stage, "250 OK"));
        if (reply.equals(DRIP)) {
            vertx.setPeriodic(20, timer -> socket.write("250-wait\r\n").onFailure(gone -> vertx.cancelTimer(timer)));
        } else if (reply.startsWith("421")) {
            socket.handler(null).end(Buffer.buffer(reply + "\r\n"));
        } else if (!reply.equals(SILENCE)) {
            socket.write(reply + "\r\n");
        }
        return reply;
    }
}

package dev.hasp.cli.agent.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ConnectionTest implements Responder {
    private final CompletableFuture<Response> slow = new CompletableFuture<>();
    private final Semaphore bodyBytes = new Semaphore(10);
    private final EmbeddedChannel channel = new EmbeddedChannel(new HttpServerCodec(), new Connection(this, bodyBytes));

    @Override
    public CompletableFuture<Response> answer(Request request) {
        return request.path().equals("/slow") ? slow : CompletableFuture.completedFuture(refusal(200, request.path()));
    }

    @Override
    public Response refusal(int status, String reason) {
        return new Response(status, "text/plain", reason.getBytes(UTF_8));
    }

    @Test
    void answersKeepTheOrderOfTheirRequests() {
        assertThat(send("GET /slow HTTP/1.1\r\n\r\nGET /quick HTTP/1.1\r\n\r\n"))
                .isEmpty();

        slow.complete(refusal(200, "/slow"));

        assertThat(received()).containsSubsequence("/slow", "/quick");
        assertThat(channel.isOpen()).isTrue();
    }

    @Test
    void aCallerWhoSendsWithoutWaitingIsAnsweredAFewTimesAndCutOff() {
        send("GET /slow HTTP/1.1\r\n\r\n" + "GET /quick HTTP/1.1\r\n\r\n".repeat(100));
        slow.complete(refusal(200, "/slow"));

        assertThat(received().split("/quick", -1)).hasSize(5);
        assertThat(channel.isOpen()).isFalse();
    }

    @Test
    void aBodyThatIsDeclaredTooLargeIsRefusedBeforeItArrives() {
        assertThat(send("PUT / HTTP/1.1\r\nContent-Length: 1048577\r\n\r\n")).startsWith("HTTP/1.1 413");
        assertThat(send("the rest")).isEmpty();
        assertThat(bodyBytes.availablePermits()).isEqualTo(10);
    }

    @Test
    void bodiesShareOneBudgetAndGiveItBack() {
        assertThat(send("PUT / HTTP/1.1\r\nContent-Length: 6\r\n\r\n123456")).startsWith("HTTP/1.1 200");
        assertThat(send("PUT / HTTP/1.1\r\nContent-Length: 12\r\n\r\n123456")).isEmpty();
        assertThat(send("123456")).startsWith("HTTP/1.1 503");
        send("PUT / HTTP/1.1\r\nContent-Length: 12\r\n\r\n123456");
        assertThat(bodyBytes.availablePermits()).isEqualTo(4);

        channel.finishAndReleaseAll();

        assertThat(bodyBytes.availablePermits()).isEqualTo(10);
    }

    @Test
    void whatIsNotHttpIsRefusedWithoutBeingQuoted() {
        assertThat(send("hunter2\r\n\r\n")).startsWith("HTTP/1.1 400").doesNotContain("hunter2");
        assertThat(channel.isOpen()).isFalse();
    }

    @Test
    void aCallerHasTenSecondsToSendAndTwoMinutesBetweenRequests() {
        assertThat(List.of(isOverdueIn(0), isOverdueIn(11))).containsExactly(false, true);

        send("GET / HTTP/1.1\r\n\r\n");
        assertThat(List.of(isOverdueIn(100), isOverdueIn(121))).containsExactly(false, true);

        send("PUT / HTTP/1.1\r\nContent-Length: 6\r\n\r\n123");
        assertThat(List.of(isOverdueIn(0), isOverdueIn(11))).containsExactly(false, true);
    }

    private boolean isOverdueIn(int seconds) {
        return channel.pipeline()
                .get(Connection.class)
                .isOverdue(System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds));
    }

    private String send(String text) {
        channel.writeInbound(Unpooled.copiedBuffer(text, UTF_8));
        return received();
    }

    private String received() {
        channel.runPendingTasks();
        var text = new StringBuilder();
        for (ByteBuf part = channel.readOutbound(); part != null; part = channel.readOutbound()) {
            text.append(part.toString(UTF_8));
            part.release();
        }
        return text.toString();
    }
}

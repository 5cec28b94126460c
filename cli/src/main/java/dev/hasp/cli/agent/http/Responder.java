package dev.hasp.cli.agent.http;

import java.util.concurrent.CompletableFuture;

/** What a listener serves. It is called on the event loop, and must not block. */
public interface Responder {

    /** A failure is an answer too: the result always completes normally. */
    CompletableFuture<Response> answer(Request request);

    /** Words a refusal of the listener's own, such as of a body that is too large. */
    Response refusal(int status, String reason);
}

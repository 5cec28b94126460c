package dev.hasp.cli.agent.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.util.NetUtil;
import java.util.concurrent.CompletableFuture;

/**
 * Keeps web pages from a listener on loopback. A page can point a name of its own at 127.0.0.1, and its browser then lets it
 * send any header and read the answer. But it cannot hide that name.
 *
 * @param name what the listener was told to listen on
 */
public record LocalCallers(String name, Responder responder) implements Responder {
    @Override
    public CompletableFuture<Response> answer(Request request) {
        return request.header("Host").map(this::isOwn).orElse(true)
                ? responder.answer(request)
                : completedFuture(refusal(
                        421, "call the agent by its address or as localhost, or start it with this name as --host"));
    }

    @Override
    public Response refusal(int status, String reason) {
        return responder.refusal(status, reason);
    }

    private boolean isOwn(String authority) {
        int port = authority.lastIndexOf(':');
        String host = port > authority.lastIndexOf(']') ? authority.substring(0, port) : authority;
        return NetUtil.isValidIpV4Address(host)
                || NetUtil.isValidIpV6Address(host)
                || host.equalsIgnoreCase("localhost")
                || host.equalsIgnoreCase(name);
    }
}

package dev.hasp.cli.agent.http;

import static io.netty.handler.codec.http.HttpHeaderNames.CACHE_CONTROL;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_LENGTH;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_TYPE;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;

/** A whole answer, which no cache may keep. */
public final class Response {
    private final int status;
    private final String type;
    private final byte[] body;

    public Response(int status, String type, byte[] body) {
        this.status = status;
        this.type = type;
        this.body = body;
    }

    public int status() {
        return status;
    }

    FullHttpResponse encode() {
        var encoded = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(status), Unpooled.wrappedBuffer(body));
        encoded.headers()
                .set(CONTENT_TYPE, type)
                .set(CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .setInt(CONTENT_LENGTH, body.length);
        return encoded;
    }
}

package dev.hasp.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One connection, for a test that chooses when each byte leaves. */
public final class RawSocket implements AutoCloseable {

    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: ([0-9]+)");

    /** Less than the server's idle timeout. It only ends a test that has already failed. */
    private static final int PATIENCE_MILLIS = 100_000;

    private final Socket socket;
    private final PushbackInputStream in;

    public RawSocket(URI server) {
        try {
            socket = new Socket(Loopback.HOST, server.getPort());
            in = new PushbackInputStream(socket.getInputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The head of a request that needs no session. */
    public static String post(String path, String source, long length) {
        return head("POST", path, Map.of("Content-Type", "application/json", "X-Forwarded-For", source), length);
    }

    /** The head of a request that the user has signed for this body. */
    public static String signed(
            RawUser user, String method, String path, Map<String, String> given, byte[] body, long length) {
        Map<String, String> headers = new HashMap<>(given);
        headers.put(ContentDigest.HEADER, ContentDigest.of(body));
        var head = new RequestHead(method, path, "", Headers.of(headers));
        headers.putAll(RequestSignature.sign(
                        head,
                        user.session().toString(),
                        user.sessionKey(),
                        ServerUnderTest.current().now(),
                        RawLogin.RANDOM)
                .headers());
        return head(method, path, headers, length);
    }

    /** A whole request, signed by the user. */
    public static String get(RawUser user, String path) {
        return signed(user, "GET", path, Map.of(), new byte[0], 0);
    }

    /** The head of the first write to the user's vault. */
    public static String firstWrite(RawUser user, byte[] frame, long length) {
        var headers = Map.of("Content-Type", VaultFrame.MEDIA_TYPE, "If-Match", Revision.NONE.entityTag());
        return signed(user, "PUT", user.vaultPath(), headers, frame, length);
    }

    /** @param length below zero for a body in chunks */
    public static String head(String method, String path, Map<String, String> headers, long length) {
        StringBuilder head = new StringBuilder(method + " " + path + " HTTP/1.1\r\nHost: localhost\r\n");
        headers.forEach(
                (name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
        return head + (length < 0 ? "Transfer-Encoding: chunked" : "Content-Length: " + length) + "\r\n\r\n";
    }

    public RawSocket send(String text) {
        return send(text.getBytes(UTF_8));
    }

    public RawSocket send(byte[] bytes) {
        write(bytes);
        return this;
    }

    /** Whether the server still had the connection open. */
    public boolean write(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
            return true;
        } catch (IOException hungUp) {
            return false;
        }
    }

    /** Sends that many bytes a second, until they are all sent or the server has something to say. */
    public RawSocket trickle(byte[] bytes, int perSecond) {
        for (int at = 0; at < bytes.length && !hasSpoken(Duration.ofSeconds(1)); at += perSecond) {
            write(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + perSecond)));
        }
        return this;
    }

    /** Whether the server answers or hangs up within that time. */
    public boolean hasSpoken(Duration time) {
        try {
            socket.setSoTimeout((int) time.toMillis());
            int first = in.read();
            if (first >= 0) {
                in.unread(first);
            }
            return true;
        } catch (IOException e) {
            return !(e instanceof SocketTimeoutException);
        }
    }

    /** The next answer with its head, or nothing at all if the server hangs up instead. */
    public String answer() {
        return answerUpTo(Integer.MAX_VALUE);
    }

    /** As {@link #answer}, but it leaves the rest of a longer body unread. */
    public String answerUpTo(int bodyBytes) {
        try {
            socket.setSoTimeout(PATIENCE_MILLIS);
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0) {
                int next = in.read();
                if (next < 0) {
                    return "";
                }
                head.append((char) next);
            }
            Matcher length = LENGTH.matcher(head);
            return head
                    + new String(
                            in.readNBytes(Math.min(bodyBytes, length.find() ? Integer.parseInt(length.group(1)) : 0)),
                            UTF_8);
        } catch (SocketTimeoutException e) {
            throw new AssertionError("the server neither answered nor hung up", e);
        } catch (IOException hungUp) {
            return "";
        }
    }

    /** Reads that many bytes, and gives how many it got before the server hung up. */
    public int skip(int bytes) {
        try {
            return in.readNBytes(bytes).length;
        } catch (SocketTimeoutException e) {
            throw new AssertionError("the server neither went on nor hung up", e);
        } catch (IOException hungUp) {
            return 0;
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

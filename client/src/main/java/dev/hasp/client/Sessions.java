package dev.hasp.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.UntrustedException;
import dev.hasp.client.transport.Request;
import dev.hasp.client.transport.SignedChannel;
import java.net.URLEncoder;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;

/** The calls that list and end an account's sessions. */
record Sessions(SignedChannel channel, SecureRandom random) {
    private static final int MAX_PAGES = 1000;

    List<Session> list() {
        List<Session> sessions = new ArrayList<>();
        Request request = Request.of("GET", "/v1/sessions");
        for (int pages = 0; pages < MAX_PAGES; pages++) {
            Page<Session> page = channel.call(request).json(new TypeReference<>() {});
            if (page.items().size() > Page.SIZE) {
                break;
            }
            sessions.addAll(page.items());
            if (page.next() == null) {
                return List.copyOf(sessions);
            }
            request = request.query("cursor=" + URLEncoder.encode(page.next(), UTF_8));
        }
        throw new UntrustedException("The server's list of sessions is longer than any account's can be");
    }

    void revoke(SessionId session) {
        channel.call(Request.of("DELETE", "/v1/sessions/" + session).once(random));
    }

    /** Ends the channel's own session. One that has ended already, perhaps by an attempt of this call, will do. */
    void end(SessionId own) {
        try {
            revoke(own);
        } catch (RefusedException e) {
            if (!e.is(ErrorCode.SESSION_ENDED)) {
                throw e;
            }
        }
    }
}

package dev.hasp.cli.agent.api;

import dev.hasp.cli.agent.http.Response;
import dev.hasp.cli.agent.kv.KvJson;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The forms that every answer takes. */
final class Answers {
    private static final String JSON = "application/json";

    static final Response NO_CONTENT = new Response(204, JSON, new byte[0]);

    private Answers() {}

    static Response plain(int status, Object body) {
        return new Response(status, JSON, KvJson.write(body));
    }

    static Response errors(int status, List<String> errors) {
        return plain(status, new Errors(errors));
    }

    static Response data(Object data) {
        return data(200, data, List.of());
    }

    static Response data(int status, Object data, List<String> warnings) {
        return plain(status, envelope(data, warnings, null));
    }

    static Response auth(Object auth, String warning) {
        return plain(200, envelope(null, List.of(warning), auth));
    }

    private static Envelope envelope(@Nullable Object data, List<String> warnings, @Nullable Object auth) {
        var random = ThreadLocalRandom.current();
        String id = new UUID(random.nextLong(), random.nextLong()).toString();
        return new Envelope(id, "", false, 0, data, null, warnings.isEmpty() ? null : warnings, auth);
    }

    record Errors(List<String> errors) {}

    record Envelope(
            String requestId,
            String leaseId,
            boolean renewable,
            int leaseDuration,
            @Nullable Object data,
            @Nullable String wrapInfo,
            @Nullable List<String> warnings,
            @Nullable Object auth) {}
}

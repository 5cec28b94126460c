package dev.hasp.api.live;

import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One event of the stream. The kind is text, so that a client can pass over one that a later release added.
 *
 * @param id of what has changed
 */
public record Hint(String kind, @Nullable UUID id) {

    /** The first event, with a random id. Whatever changes after it is told, or else the stream ends. */
    public static final String OPEN = "open";

    public static final String ACCOUNT = "account";
    public static final String ORG = "org";
    public static final String VAULT = "vault";

    public static final Hint HEARTBEAT = new Hint("heartbeat", null);

    /** The longest pause between two heartbeats. Proxies commonly allow a minute of silence. */
    public static final Duration HEARTBEAT_INTERVAL = Duration.ofSeconds(15);
}

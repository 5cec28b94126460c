package dev.hasp.service.notice;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Tells a listener when it may have missed notices. A sender admits to those that it dropped. One that crashes cannot, so
 * each says at every beat that it is alive, and says so too when it stops with nothing left to send.
 */
public final class NoticeGaps {

    public static final Duration BEAT = Duration.ofSeconds(5);

    /** Silence is counted in beats and not by the clock, so that a listener's own pause is not held against a sender. */
    public static final int SILENT_BEATS = 4;

    /** The line that stands for notices that were lost. */
    public static final String GAP = "gap";

    static final String ALIVE = "alive:";
    static final String STOPPED = "stopped:";

    private final Map<String, Integer> silence = new HashMap<>();
    private final Consumer<String> onGap;

    /** @param onGap is given the cause */
    public NoticeGaps(Consumer<String> onGap) {
        this.onGap = onGap;
    }

    public synchronized void hear(String line) {
        if (line.startsWith(ALIVE)) {
            silence.put(line.substring(ALIVE.length()), 0);
        } else if (line.startsWith(STOPPED)) {
            silence.remove(line.substring(STOPPED.length()));
        } else if (line.equals(GAP)) {
            onGap.accept("some were lost on their way");
        }
    }

    public synchronized void forgetSenders() {
        silence.clear();
    }

    public synchronized void beat() {
        silence.replaceAll((sender, beats) -> beats + 1);
        if (silence.values().removeIf(beats -> beats > SILENT_BEATS)) {
            onGap.accept("a process that sends them has gone silent");
        }
    }
}

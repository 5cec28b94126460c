package dev.hasp.service.notice;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The lines that wait to be sent. One that repeats counts once, and too many give way to one that admits the gap. */
final class NoticeQueue {

    /** Sealed, this many still fit into a Kafka record of the default size. */
    static final int MAX_LINES = 5_000;

    private final Set<String> lines = new LinkedHashSet<>();

    void add(String line) {
        if (lines.add(line) && lines.size() > MAX_LINES) {
            lines.clear();
            lines.add(NoticeGaps.GAP);
        }
    }

    List<String> takeAll() {
        List<String> batch = List.copyOf(lines);
        lines.clear();
        return batch;
    }

    /** A batch that could not be sent goes before what has come since. */
    void putBack(List<String> batch) {
        List<String> later = takeAll();
        batch.forEach(this::add);
        later.forEach(this::add);
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }
}

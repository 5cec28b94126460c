package dev.hasp.vault.live;

import dev.hasp.service.notice.NoticeGaps;

/** Whether the topic reaches this replica. Every sender writes to it at each beat, so silence means that it does not. */
final class TopicReception {
    private int silentBeats;
    private boolean heard;
    private int beatsHeard;

    /** Returns whether this batch ends a silence. */
    synchronized boolean hear() {
        boolean first = !heard;
        heard = true;
        silentBeats = 0;
        return first;
    }

    /** Returns true once for each stretch of silence that is too long. */
    synchronized boolean beat() {
        boolean silent = ++silentBeats > NoticeGaps.SILENT_BEATS;
        if (silent) {
            silentBeats = 0;
            heard = false;
        }
        beatsHeard = heard ? Math.min(beatsHeard + 1, 2) : 0;
        return silent;
    }

    /** It has been heard for a whole beat, so what was published before the first batch has come by the other route. */
    synchronized boolean isSteady() {
        return beatsHeard == 2;
    }
}

package dev.hasp.client;

import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.json.Json;

/** The envelope of every state that the SDK hands out to be stored. Later releases must go on reading it. */
final class SavedText {
    static final int FORMAT = 1;

    private SavedText() {}

    static <T> T read(String text, Class<T> type, String what) {
        try {
            if (Json.read(text, Envelope.class).format() != FORMAT) {
                throw new IllegalArgumentException("The saved " + what + " is from a later release of Hasp");
            }
            return Json.read(text, type);
        } catch (BadJsonException e) {
            throw new IllegalArgumentException("The saved " + what + " cannot be read: " + e.getMessage(), e);
        }
    }

    record Envelope(int format) {}
}

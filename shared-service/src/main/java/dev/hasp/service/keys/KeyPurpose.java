package dev.hasp.service.keys;

import java.util.Locale;

/** What a server key protects. No key serves two purposes. */
public enum KeyPurpose {
    SESSIONS("every session"),
    CODES("the codes that are under way"),
    DEVICES("a mailed code at each device's next login"),
    FACTORS("every authenticator app, backup code and quick unlock"),
    OUTBOX("the mail that is still queued");

    private final String costOfLoss;

    KeyPurpose(String costOfLoss) {
        this.costOfLoss = costOfLoss;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String costOfLoss() {
        return costOfLoss;
    }
}

package dev.hasp.api.vault;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** Whether a vault takes versions that nobody signed. The newest signed version decides. */
public enum VaultMode {
    /** Every version is signed, so the server cannot forge one, and a Padloc app cannot write one. */
    @JsonProperty("strict")
    STRICT,
    /** Padloc apps can write, and so could the server. */
    @JsonProperty("compatible")
    COMPATIBLE;

    /** As it is sent and signed. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}

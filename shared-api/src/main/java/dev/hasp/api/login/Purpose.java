package dev.hasp.api.login;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a token may be spent on. */
public enum Purpose {
    @JsonProperty("signup")
    SIGNUP,
    @JsonProperty("login")
    LOGIN,
    @JsonProperty("recover")
    RECOVER,
    @JsonProperty("undo_recovery")
    UNDO_RECOVERY,
    /** For the new address. */
    @JsonProperty("change_email")
    CHANGE_EMAIL,
    @JsonProperty("key_store")
    KEY_STORE,
    /** Shows that a factor works, and lets a session count as having shown it. */
    @JsonProperty("test_factor")
    TEST_FACTOR
}

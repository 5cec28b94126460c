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
    @JsonProperty("change_email")
    CHANGE_EMAIL
}

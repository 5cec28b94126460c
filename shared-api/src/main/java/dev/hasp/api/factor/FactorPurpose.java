package dev.hasp.api.factor;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a factor may be used for. Any factor can be tested. */
public enum FactorPurpose {
    @JsonProperty("login")
    LOGIN,
    @JsonProperty("key_store")
    KEY_STORE
}

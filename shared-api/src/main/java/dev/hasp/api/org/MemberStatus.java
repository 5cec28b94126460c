package dev.hasp.api.org;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Only an active member has rights, and only an active member is encrypted to. */
public enum MemberStatus {
    /** The creator of an organization that has no keys yet. */
    @JsonProperty("provisioned")
    PROVISIONED,
    @JsonProperty("active")
    ACTIVE,
    /** By an owner or by a key rotation. The way back is a new invite exchange. */
    @JsonProperty("suspended")
    SUSPENDED,
    /** Suspended because a recovery gave the account new keys. Undoing the recovery lifts it, as does a new exchange. */
    @JsonProperty("recovered")
    RECOVERED,
    /** Suspended because the account has left the address that was signed. An owner lifts it by signing themselves anew. */
    @JsonProperty("readdressed")
    READDRESSED
}

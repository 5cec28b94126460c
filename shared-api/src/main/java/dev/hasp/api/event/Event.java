package dev.hasp.api.event;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.hasp.api.vault.VaultId;

/** Something that has happened and is committed. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Event.VaultPurged.class, name = "vault.purged"),
    @JsonSubTypes.Type(value = Mail.Code.class, name = "mail.code"),
    @JsonSubTypes.Type(value = Mail.PasswordChanged.class, name = "mail.password-changed"),
    @JsonSubTypes.Type(value = Mail.AccountDeleted.class, name = "mail.account-deleted"),
})
public sealed interface Event permits Mail, Event.VaultPurged {

    /** The service that named this vault has forgotten it for good, so its content can go. */
    record VaultPurged(VaultId vault) implements Event {}
}

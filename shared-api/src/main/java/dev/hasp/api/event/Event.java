package dev.hasp.api.event;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import java.time.Instant;

/** Something that has happened and is committed. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Event
        permits Mail,
                Event.VaultPurged,
                Event.AccountChanged,
                Event.InviteUsed,
                Event.OrgKeyRetired,
                Event.AccountPurged,
                Event.OrgPurged {

    /** The service that named this vault has forgotten it for good, so its content can go. */
    @JsonTypeName("vault.purged")
    record VaultPurged(VaultId vault) implements Event {}

    /**
     * An account has a new address, name or key, or was deleted.
     *
     * @param number rises with each change, so that a consumer can drop an event that was overtaken
     */
    @JsonTypeName("account.changed")
    record AccountChanged(
            AccountId account, long number, EmailAddress email, String name, Bytes publicKey, boolean deleted)
            implements Event {}

    /** The invite's addressee is now a member. */
    @JsonTypeName("invite.used")
    record InviteUsed(InviteId invite) implements Event {}

    /** The organization has rotated this key or was deleted, so invites that vouch for the key lead nowhere. */
    @JsonTypeName("org.key-retired")
    record OrgKeyRetired(OrgId org, RsaPublicKey publicKey) implements Event {}

    /**
     * The account is gone for good, so whatever still names it must forget it.
     *
     * @param deleted after this, its address may have been another account's
     */
    @JsonTypeName("account.purged")
    record AccountPurged(AccountId account, EmailAddress email, Instant deleted) implements Event {}

    /** The same for an organization. */
    @JsonTypeName("org.purged")
    record OrgPurged(OrgId org) implements Event {}
}

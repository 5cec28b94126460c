package dev.hasp.api.org;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.invite.InviteId;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A change to who belongs to the organization, and as what. */
public sealed interface MemberChange extends OrgChange {

    /**
     * Adds the person who accepted this invite, or makes them active again. It is the only way in. An invite admits
     * once; a repeat changes nothing.
     */
    @Schema
    @JsonTypeName("member.admit")
    record AdmitMember(InviteId invite, Role role, MemberSignature signature) implements MemberChange {}

    /** Replaces a member's signature, and with it their role. Their status stays, unless a readdressed owner signs themselves. */
    @Schema
    @JsonTypeName("member.sign")
    record SignMember(AccountId member, Role role, MemberSignature signature) implements MemberChange {}

    /** Their grants and groups stay, for when they come back. */
    @Schema
    @JsonTypeName("member.suspend")
    record SuspendMember(AccountId member) implements MemberChange {}

    @Schema
    @JsonTypeName("member.remove")
    record RemoveMember(AccountId member) implements MemberChange {}
}

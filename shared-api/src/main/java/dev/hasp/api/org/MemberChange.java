package dev.hasp.api.org;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.machine.Machines;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Checks;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.RsaPublicKey;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A change to who belongs to the organization, and as what. */
public sealed interface MemberChange extends OrgChange {

    /**
     * Adds the person who accepted this invite, or makes them active again. It is a person's only way in. An invite admits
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

    /**
     * Adds a machine as a plain member. Its id follows from the organization and its key, and its address from its name.
     *
     * @param secrets its keys, under the organization's secrets
     */
    @Schema
    @JsonTypeName("machine.add")
    record AddMachine(
            String name,
            RsaPublicKey publicKey,
            MemberSignature signature,
            Bytes orgSignature,
            PasswordContainer secrets)
            implements MemberChange {
        public AddMachine {
            Machines.address(name);
            Checks.checkRange("the length of orgSignature", orgSignature.length(), 32, 32);
            Checks.checkRange(
                    "the length of the machine's secrets",
                    secrets.encryptedData().length(),
                    1,
                    16 * 1024);
        }
    }
}

package dev.hasp.api.vault;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.org.MemberSignature;
import dev.hasp.api.org.Role;
import dev.hasp.crypto.RsaPublicKey;
import org.jspecify.annotations.Nullable;

/**
 * Who says that they signed a version. Nothing here may be believed before it is verified.
 *
 * @param membership for a shared vault. It still shows whose key this was when the writer has left
 */
public record VersionWriter(
        AccountId accountId,
        RsaPublicKey publicKey,
        @Nullable SignedMembership membership) {
    /** The rest of the writer's member record when they wrote, and the organization's key that signed it. */
    public record SignedMembership(EmailAddress email, Role role, MemberSignature signature, RsaPublicKey orgKey) {}
}

package dev.hasp.vault.version;

import static dev.hasp.vault.Refusals.assertRefused;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import dev.hasp.api.vault.VaultMode;
import dev.hasp.api.vault.VersionSignature;
import dev.hasp.api.vault.VersionWriter;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.chain.VersionClaim;
import java.security.SecureRandom;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SignatureRulesTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final RsaPrivateKey KEY = RsaPrivateKey.generate(RANDOM);
    private static final Bytes CONTENT = Bytes.random(32, RANDOM);
    private static final AccountId ADA = new AccountId(UUID.randomUUID());
    private static final VaultId PRIVATE = new VaultId(UUID.randomUUID());
    private static final VaultId SHARED = new VaultId(UUID.randomUUID());
    private static final OrgId ORG = new OrgId(UUID.randomUUID());
    private static final Caller WRITER = caller(ADA, KEY.publicKey().der());
    private static final VersionSignature SIGNED = sign(PRIVATE, null, VaultMode.STRICT);

    @Test
    void aSignatureNamesAnOrganizationExactlyForASharedVault() {
        check(SIGNED, PRIVATE);
        check(sign(SHARED, ORG, VaultMode.STRICT), SHARED);

        assertFlawed("is for another vault", () -> check(sign(PRIVATE, ORG, VaultMode.STRICT), PRIVATE));
        assertFlawed("is for another vault", () -> check(sign(SHARED, null, VaultMode.STRICT), SHARED));
    }

    @Test
    void itMustBeByTheCallerWithTheirPresentKey() {
        Caller another = caller(new AccountId(UUID.randomUUID()), WRITER.publicKey());
        Caller recovered = caller(ADA, Bytes.random(294, RANDOM));

        for (Caller caller : List.of(another, recovered)) {
            assertFlawed(
                    "is not the caller's", () -> SignatureRules.check(SIGNED, CONTENT, caller, PRIVATE, Revision.NONE));
        }
    }

    @Test
    void itServesForOneVaultOneNumberAndOneContent() {
        VaultId other = new VaultId(UUID.randomUUID());

        assertFlawed("is for another vault", () -> check(sign(SHARED, ORG, VaultMode.STRICT), other));
        assertFlawed(
                "the number after",
                () -> SignatureRules.check(SIGNED, CONTENT, WRITER, PRIVATE, Revision.NONE.next(RANDOM)));
        assertFlawed(
                "is for other content",
                () -> SignatureRules.check(SIGNED, Bytes.random(32, RANDOM), WRITER, PRIVATE, Revision.NONE));
    }

    @Test
    void itsModeCannotBeChangedAfterwards() {
        VersionSignature loosened = new VersionSignature(
                PRIVATE, null, 1, VaultMode.COMPATIBLE, SIGNED.writer(), CONTENT, List.of(), SIGNED.value());

        assertFlawed("does not verify", () -> check(loosened, PRIVATE));
    }

    @Test
    void onlyAStrictVaultRefusesAnUnsignedVersion() {
        SignatureRules.checkMayBeUnsigned(PRIVATE, Optional.empty());
        SignatureRules.checkMayBeUnsigned(PRIVATE, Optional.of(sign(PRIVATE, null, VaultMode.COMPATIBLE)));

        assertRefused(
                ErrorCode.STRICT_VAULT,
                "hasp vault mode " + PRIVATE,
                () -> SignatureRules.checkMayBeUnsigned(PRIVATE, Optional.of(SIGNED)));
    }

    private static void check(VersionSignature signature, VaultId vault) {
        SignatureRules.check(signature, CONTENT, WRITER, vault, Revision.NONE);
    }

    private static void assertFlawed(String flaw, Runnable attempt) {
        assertRefused(ErrorCode.INVALID_REQUEST, flaw, attempt::run);
    }

    private static VersionSignature sign(VaultId vault, OrgId org, VaultMode mode) {
        VersionClaim claim = new VersionClaim(
                vault.toString(), Objects.toString(org, ""), 1, mode.text(), ADA.toString(), CONTENT, List.of());
        VersionWriter writer = new VersionWriter(ADA, KEY.publicKey(), null);
        return new VersionSignature(vault, org, 1, mode, writer, CONTENT, List.of(), claim.sign(KEY, RANDOM));
    }

    private static Caller caller(AccountId account, Bytes key) {
        return new Caller(
                new SessionId(UUID.randomUUID()), account, new EmailAddress("ada@example.com"), "", key, PRIVATE, 1);
    }
}

package dev.hasp.vault.version;

import static dev.hasp.vault.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.SharedContainer;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeaderRulesTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final RsaPublicKey KEY = RsaPrivateKey.generate(RANDOM).publicKey();
    private static final AccountId ADA = new AccountId(UUID.randomUUID());
    private static final AccountId BOB = new AccountId(UUID.randomUUID());
    private static final Revision PRESENT = Revision.NONE.next(RANDOM);

    @Test
    void readsTheHeaderOfAFrameAndRefusesAnythingElse() {
        VaultHeader header = header(PRESENT, ADA);
        byte[] frame = VaultFrame.write(header, Bytes.random(40, RANDOM));
        byte[] garbled = frame.clone();
        garbled[Integer.BYTES] = '[';

        assertThat(HeaderRules.read(frame)).isEqualTo(header);
        assertRefused(ErrorCode.INVALID_REQUEST, "too short", () -> HeaderRules.read(new byte[3]));
        assertRefused(ErrorCode.INVALID_REQUEST, "not a vault version", () -> HeaderRules.read(garbled));
    }

    @Test
    void aPrivateVaultIsEncryptedForItsOwnerAlone() {
        HeaderRules.check(header(null, ADA), ADA, Optional.empty());

        for (VaultHeader header : List.of(header(null, BOB), header(null, ADA, BOB))) {
            assertRefused(
                    ErrorCode.INVALID_REQUEST, "only accessor", () -> HeaderRules.check(header, ADA, Optional.empty()));
        }
    }

    @Test
    void aSharedVaultNamesTheOrganizationsPresentRevision() {
        checkShared(header(PRESENT, BOB, ADA));

        assertRefused(ErrorCode.INVALID_REQUEST, "needs orgRevision", () -> checkShared(header(null, ADA)));
        assertRefused(ErrorCode.STALE_ORG, "has changed", () -> checkShared(header(Revision.NONE.next(RANDOM), ADA)));
    }

    @Test
    void aWriterCannotLeaveThemselvesOut() {
        assertRefused(ErrorCode.INVALID_REQUEST, "among the accessors", () -> checkShared(header(PRESENT, BOB)));
    }

    @Test
    void anEarlierVersionIsOnlyForThoseItWasEncryptedFor() {
        VaultHeader header = header(PRESENT, ADA);

        HeaderRules.checkWasReader(header, ADA, 7);

        assertRefused(ErrorCode.FORBIDDEN, "version 7", () -> HeaderRules.checkWasReader(header, BOB, 7));
    }

    private static void checkShared(VaultHeader header) {
        HeaderRules.check(header, ADA, Optional.of(PRESENT));
    }

    private static VaultHeader header(Revision orgRevision, AccountId... readers) {
        List<Recipient> recipients = Stream.of(readers)
                .map(reader -> new Recipient(reader.toString(), KEY))
                .toList();
        return VaultHeader.of(SharedContainer.seal(recipients, new byte[1], RANDOM), orgRevision);
    }
}

package dev.hasp.client.copy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.CopiedVault;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.NoAnswerException;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.RollbackException;
import dev.hasp.client.trust.AccountIdentity;
import dev.hasp.client.trust.HighWaterMark;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.file.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalCopyStoreTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final AccountIdentity ADA = new AccountIdentity(
            new AccountId(new UUID(0, 1)),
            new EmailAddress("ada@example.com"),
            RsaPrivateKey.generate(RANDOM),
            HmacKey.generate(RANDOM));
    private static final VaultId ONE = new VaultId(new UUID(0, 2));
    private static final VaultId OTHER = new VaultId(new UUID(0, 3));

    private final List<IOException> failures = new ArrayList<>();
    private Instant now = Instant.EPOCH;
    private final LocalCopyStore copies = new LocalCopyStore(() -> ADA, () -> now, RANDOM);

    @TempDir
    Path folder;

    @BeforeEach
    void keepOneVault() {
        copies.keepIn(folder, failures::add);
        keep(ONE, 0, 5);
    }

    @Test
    void aSlowerProcessDoesNotReplaceALaterVersionButAnAcceptedRollbackDoes() {
        keep(ONE, 0, 4);
        assertThat(copies.vault(ONE).orElseThrow().content()).containsExactly(5);

        keep(ONE, 1, 3);
        assertThat(copies.vault(ONE).orElseThrow().content()).containsExactly(3);
    }

    @Test
    void anEmptiedFolderIsFilledAgainButARemovedOneIsNotBroughtBack() throws IOException {
        PrivateFiles.deleteFolder(folder.resolve(ADA.publicKey().fingerprint()));
        keep(ONE, 0, 6);
        assertThat(copies.vault(ONE).orElseThrow().content()).containsExactly(6);

        PrivateFiles.deleteFolder(folder);
        keep(ONE, 0, 7);
        assertThat(folder).doesNotExist();
        assertThat(failures).hasSize(1);
    }

    @Test
    void twoProcessesWhoseThreadsWaitForEachOthersLocksBothGetThrough() throws Exception {
        Path pins = folder.resolve("pins.lock");
        Process other;
        CompletableFuture<Void> keeping;
        try (FileChannel own = PrivateFiles.openLock(pins)) {
            own.lock();
            other = LockHolder.start(lockOfTheCopy(), pins);
            keeping = CompletableFuture.runAsync(() -> keep(ONE, 0, 6));
            assertThat(other.waitFor(300, TimeUnit.MILLISECONDS)).isFalse();
            assertThat(keeping).isNotDone();
        }
        keeping.get(30, TimeUnit.SECONDS);

        assertThat(other.waitFor()).isZero();
        assertThat(failures).isEmpty();
        assertThat(copies.vault(ONE).orElseThrow().content()).containsExactly(6);
    }

    private Path lockOfTheCopy() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith("lock-"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @Test
    void theCopyGoesOnWhenThePinsAreLostAfterAnAcceptedRollback() {
        keep(ONE, 1, 3);
        keep(ONE, 0, 6);
        assertThat(copies.vault(ONE).orElseThrow().content())
                .as("a process that began before the rollback was accepted")
                .containsExactly(3);

        now = now.plusSeconds(60);
        copies.keepIn(folder, failures::add);
        keep(ONE, 0, 2);
        assertThat(copies.vault(ONE).orElseThrow().content()).containsExactly(3);
        keep(ONE, 0, 4);
        assertThat(copies.vault(ONE).orElseThrow().content()).containsExactly(4);
    }

    @Test
    void onlyAConfirmationOfTheSameVersionMakesItYounger() {
        now = now.plusSeconds(60);
        copies.confirmVault(ONE, mark(0, 6));
        assertThat(copies.vaults()).extracting(CopiedVault::confirmed).containsExactly(Instant.EPOCH);

        copies.confirmVault(ONE, mark(0, 5));
        assertThat(copies.vaults()).extracting(CopiedVault::confirmed).containsExactly(now);
    }

    @Test
    void oneVaultsFileDoesNotOpenAsAnothers() throws IOException {
        keep(OTHER, 0, 1);
        Path own = folder.resolve(ADA.publicKey().fingerprint());

        Files.copy(
                own.resolve("vault-" + ONE + ".data"),
                own.resolve("vault-" + OTHER + ".data"),
                StandardCopyOption.REPLACE_EXISTING);

        assertThat(copies.vault(OTHER)).isEmpty();
    }

    @Test
    void itIsReadOnlyWhenAskedForAndOnlyInAnOutage() {
        assertThatThrownBy(() -> readWhile(new NoAnswerException(ErrorCode.UNAVAILABLE, "down", null)))
                .hasMessage("down");
        copies.readWhenDown(() -> true, vault -> {});
        for (HaspException answer : List.of(
                new NoAnswerException(ErrorCode.UNKNOWN_SESSION, "unknown", null),
                new RefusedException(ErrorCode.SESSION_ENDED, "ended"),
                new RollbackException("older"))) {
            assertThatThrownBy(() -> readWhile(answer)).isSameAs(answer);
        }

        assertThat(readWhile(new NoAnswerException(ErrorCode.UNAVAILABLE, "down", null)))
                .isEqualTo("copy");
        assertThatThrownBy(copies::checkOnline).hasMessageContaining("can only be read");
    }

    @Test
    void aFolderThatCannotBeWrittenIsReportedAndFailsNothing() throws IOException {
        copies.keepIn(Files.createFile(folder.resolve("a file")), failures::add);

        keep(ONE, 0, 6);

        assertThat(failures).hasSize(1);
    }

    private String readWhile(HaspException failure) {
        return copies.read(
                () -> {
                    throw failure;
                },
                () -> "copy");
    }

    private void keep(VaultId vault, int epoch, int number) {
        copies.keepVault(vault, "name", mark(epoch, number), new byte[] {(byte) number});
    }

    private static HighWaterMark mark(int epoch, int number) {
        return new HighWaterMark(epoch, new Revision(number + "-0000000000000000"));
    }
}

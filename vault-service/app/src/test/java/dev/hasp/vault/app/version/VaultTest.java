package dev.hasp.vault.app.version;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class VaultTest extends VaultServiceTest {
    private RawUser user;

    @BeforeEach
    void signUp() {
        user = RawUser.signUp();
    }

    @Test
    void aNewVaultIsEmptyAtRevisionZero() {
        assertThat(user.get(user.vaultPath()).hasStatus(204).isSigned().revision())
                .isEqualTo(Revision.NONE);
    }

    @Test
    void aVersionComesBackByteForByte() {
        byte[] frame = user.frame("x".repeat(20_000_000));
        VaultHead head = user.write(Revision.NONE, frame)
                .signedBy(user)
                .send()
                .isSigned()
                .as(VaultHead.class);

        Answer read = user.get(user.vaultPath()).isSigned();
        assertThat(Arrays.equals(read.body(), frame)).isTrue();
        assertThat(read.revision()).isEqualTo(head.revision());
        assertThat(read.header("Content-Type")).isEqualTo(VaultFrame.MEDIA_TYPE);
    }

    @Test
    void anUnchangedReadGets304() {
        Revision first = user.store(Revision.NONE, "one");
        Supplier<Answer> read = () -> user.call("GET", user.vaultPath())
                .header("If-None-Match", first.entityTag())
                .signedBy(user)
                .send()
                .isSigned();

        read.get().hasStatus(304);
        user.store(first, "two");
        read.get().hasStatus(200);
    }

    @Test
    void aReplayedWriteGets412AndChangesNothing() {
        Call first = user.write(Revision.NONE, user.frame("one")).signedBy(user);
        Call second = user.write(first.send().revision(), user.frame("two")).signedBy(user);
        user.store(second.send().revision(), "three");

        first.send().isRefused(ErrorCode.STALE_REVISION, "merge").isSigned();
        second.send().isRefused(ErrorCode.STALE_REVISION, "merge");
        assertThat(user.vaultText()).isEqualTo("three");
    }

    @Test
    void ofWritesOnTheSameRevisionExactlyOneWins() {
        Revision seen = Revision.NONE;
        for (int round = 0; round < 3; round++) {
            Revision base = seen;
            List<Answer> answers = AtOnce.run(
                    8,
                    i -> user.write(base, user.frame("writer " + i))
                            .signedBy(user)
                            .send());

            List<Integer> statuses = answers.stream().map(Answer::status).toList();
            assertThat(statuses).containsOnlyOnce(200).containsOnly(200, 412);
            assertThat(user.vaultText()).isEqualTo("writer " + statuses.indexOf(200));
            seen = answers.get(statuses.indexOf(200)).revision();
        }
    }

    @Test
    void aVersionThatItsOwnerCouldNotOpenIsRefused() {
        user.write(Revision.NONE, RawUser.signUp().frame("for another"))
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.INVALID_REQUEST, "accessor");
        user.write(Revision.NONE, new byte[100])
                .signedBy(user)
                .send()
                .isRefused(ErrorCode.INVALID_REQUEST, "header's length");
        user.write(Revision.NONE, new byte[0]).signedBy(user).send().isRefused(ErrorCode.INVALID_REQUEST, "too short");

        user.get(user.vaultPath()).hasStatus(204);
    }
}

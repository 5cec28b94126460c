package dev.hasp.systemtests.protocol;

import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.attachment.AttachmentHeader;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.AesParams;
import dev.hasp.crypto.Bytes;
import dev.hasp.systemtests.fixture.Shape;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawUser;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SlowBodyTest {
    /** Longer than a service may rely on a look-up, with the cluster's cache counted in. */
    private static final int STALL_MILLIS = Shape.isCluster() ? 3100 : 1100;

    private final RawUser owner = RawUser.signUp();

    @Test
    void aSessionThatIsRevokedWhileItsBodyIsOnTheWayWritesNothing() {
        Bytes block = Bytes.of(new byte[16]);
        var header = new AttachmentHeader(new AesParams("AES-GCM", 128, 256, block, block), "a.bin", "", 0);
        List<Call> calls = List.of(
                owner.write(Revision.NONE, owner.frame("late")),
                owner.call("POST", owner.vaultPath() + "/attachments")
                        .once()
                        .body(AttachmentFrame.MEDIA_TYPE, AttachmentFrame.write(header, block)));

        AtOnce.run(calls.size(), i -> sendAcrossRevocation(calls.get(i)))
                .forEach(answer ->
                        answer.isRefused(ErrorCode.SESSION_ENDED, "revoked").isSigned());

        owner.get(owner.vaultPath()).hasStatus(204);
    }

    private Answer sendAcrossRevocation(Call call) {
        RawUser lost = owner.secondSession();
        return call.withBodyAfter(() -> {
                    owner.call("DELETE", "/v1/sessions/" + lost.session())
                            .once()
                            .signedBy(owner)
                            .send()
                            .hasStatus(204);
                    new CompletableFuture<Boolean>()
                            .completeOnTimeout(true, STALL_MILLIS, TimeUnit.MILLISECONDS)
                            .join();
                })
                .signedBy(lost)
                .send();
    }
}

package dev.hasp.vault.app.attachment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AttachmentTest extends VaultServiceTest {

    private RawUser user;
    private RawVault vault;
    private String files;

    @BeforeEach
    void signUp() {
        user = RawUser.signUp();
        vault = RawVault.privateOf(user);
        files = vault.path() + "/attachments";
    }

    @Test
    void anAttachmentComesBackByteForByteAndSignedWhereverItsChunksEnd() {
        for (int length : new int[] {300, MIB, MIB + 1, 3 * MIB - 1}) {
            byte[] frame = RawVault.file(length);
            Call upload = vault.upload(frame);
            String path = RawVault.pathOf((length == MIB + 1 ? upload.chunked() : upload).send());

            Answer read = user.get(path).hasStatus(200).isSigned();
            assertThat(Arrays.equals(read.body(), frame)).isTrue();
            assertThat(read.header("Content-Type")).isEqualTo(AttachmentFrame.MEDIA_TYPE);
        }
    }

    @Test
    void aBodyThatWasAlteredOrIsNoFrameIsRefusedAndLeavesItsKeyFree() {
        byte[] frame = RawVault.file(2 * MIB);
        Call upload = vault.upload(frame);

        frame[frame.length - 1] ^= 1;
        upload.send().isRefused(ErrorCode.DIGEST_MISMATCH, "digest").isSigned();
        frame[frame.length - 1] ^= 1;
        upload.send().hasStatus(200);

        vault.upload(new byte[2 * MIB]).send().isRefused(ErrorCode.INVALID_REQUEST, "header");
        vault.upload(new byte[0]).send().isRefused(ErrorCode.DIGEST_MISMATCH, "needs");
        user.call("POST", files)
                .once()
                .body(AttachmentFrame.MEDIA_TYPE, frame)
                .verbatim()
                .send()
                .isRefused(ErrorCode.SIGNATURE_REQUIRED, "session");
    }

    @Test
    void aLengthOverTheLimitIsRefusedBeforeAnyOfTheBodyIsSent() throws IOException {
        URI server = user.login().server();
        Map<String, String> headers = new LinkedHashMap<>(Map.of(
                "content-type", AttachmentFrame.MEDIA_TYPE,
                "content-digest", ContentDigest.of(new byte[0]),
                "idempotency-key", UUID.randomUUID().toString()));
        RequestHead head = new RequestHead("POST", files, "", Headers.of(headers));
        headers.putAll(RequestSignature.sign(
                        head, user.session().toString(), user.sessionKey(), clock.instant(), RawLogin.RANDOM)
                .headers());
        StringBuilder request = new StringBuilder("POST " + files + " HTTP/1.1\r\nHost: " + server.getAuthority()
                + "\r\nContent-Length: " + (AttachmentFrame.MAX_BYTES + 1) + "\r\n");
        headers.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));

        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write((request + "\r\n").getBytes(UTF_8));
            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
                    .startsWith("HTTP/1.1 413");
        }
    }

    @Test
    void aReplayedUploadMakesNoSecondFileAndBringsNoDeletedOneBack() {
        Call upload = vault.upload(RawVault.file(300));
        List<StoredAttachment> answers = AtOnce.run(4, i -> upload.send().as(StoredAttachment.class));
        assertThat(answers).containsOnly(answers.get(0));
        String path = files + "/" + answers.get(0).id();
        user.get(path).hasStatus(200);

        vault.deletion(path).send().hasStatus(204).isSigned();
        assertThat(upload.send().as(StoredAttachment.class)).isEqualTo(answers.get(0));
        user.get(path).isRefused(ErrorCode.NOT_FOUND, "no such attachment").isSigned();
        vault.deletion(path).send().hasStatus(204);
        events.onlyMailTo(user.account().email(), Mail.AttachmentDeleted.class);
    }

    @Test
    void aRestorationUndoesADeletionAndNoReplayUndoesALaterStep() {
        String path = vault.attach(300);
        Call whileLive = vault.restoration(path);
        Call deletion = vault.deletion(path);
        whileLive.send().hasStatus(204);
        deletion.send().hasStatus(204);
        whileLive.send().hasStatus(204);
        user.get(path).isRefused(ErrorCode.NOT_FOUND, "no such attachment");

        vault.restoration(path).send().hasStatus(204).isSigned();
        deletion.send().hasStatus(204);
        user.get(path).hasStatus(200);
    }

    @Test
    void aStrangerReachesAnAttachmentThroughNeitherVault() {
        String path = vault.attach(300);
        RawUser stranger = RawUser.signUp();
        RawVault theirs = new RawVault(stranger, vault.id());
        String throughTheirOwn = path.replace(user.vaultPath(), stranger.vaultPath());

        stranger.get(path).isRefused(ErrorCode.NOT_FOUND, "no such vault");
        stranger.get(throughTheirOwn).isRefused(ErrorCode.NOT_FOUND, "no such attachment");
        theirs.deletion(path).send().isRefused(ErrorCode.NOT_FOUND, "no such vault");
        theirs.deletion(throughTheirOwn).send().hasStatus(204);
        theirs.restoration(path).send().isRefused(ErrorCode.NOT_FOUND, "no such vault");
        theirs.restoration(throughTheirOwn).send().isRefused(ErrorCode.NOT_FOUND, "no such attachment");
        theirs.upload(RawVault.file(300)).send().isRefused(ErrorCode.NOT_FOUND, "no such vault");
        user.get(path).hasStatus(200);
    }
}

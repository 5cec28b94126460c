package dev.hasp.systemtests.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.attachment.AttachmentHeader;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.MemberChange.SuspendMember;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange.DeleteVault;
import dev.hasp.api.org.VaultChange.GrantVault;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.AesParams;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.http.ContentDigest;
import dev.hasp.crypto.http.Headers;
import dev.hasp.crypto.http.RequestHead;
import dev.hasp.crypto.http.RequestSignature;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class AttachmentTest {
    private static final int MIB = 1024 * 1024;
    private static final AttachmentHeader HEADER = new AttachmentHeader(
            new AesParams("AES-GCM", 128, 256, Bytes.of(new byte[16]), Bytes.of(new byte[16])), "Schlüssel.bin", "", 7);

    private final RawUser user = RawUser.signUp();
    private final String files = user.vaultPath() + "/attachments";

    @Test
    void anAttachmentComesBackByteForByteAndSignedWhereverItsChunksEnd() {
        for (int length : new int[] {300, MIB, MIB + 1, 3 * MIB - 1}) {
            byte[] frame = frame(length);
            Call upload = upload(user, files, frame);
            String path = store(length == MIB + 1 ? upload.chunked() : upload, user);

            Answer read = user.get(path).hasStatus(200).isSigned();
            assertThat(Arrays.equals(read.body(), frame)).isTrue();
            assertThat(read.header("Content-Type")).isEqualTo(AttachmentFrame.MEDIA_TYPE);
        }
    }

    @Test
    void aBodyThatWasAlteredOrIsNoFrameIsRefusedAndLeavesItsKeyFree() {
        byte[] frame = frame(2 * MIB);
        Call upload = upload(user, files, frame).signedBy(user);

        frame[frame.length - 1] ^= 1;
        upload.send().isRefused(ErrorCode.DIGEST_MISMATCH, "digest").isSigned();
        frame[frame.length - 1] ^= 1;
        upload.send().hasStatus(200);

        upload(user, files, new byte[2 * MIB]).signedBy(user).send().isRefused(ErrorCode.INVALID_REQUEST, "header");
        upload(user, files, new byte[0]).signedBy(user).send().isRefused(ErrorCode.DIGEST_MISMATCH, "needs");
        upload(user, files, frame).send().isRefused(ErrorCode.SIGNATURE_REQUIRED, "session");
    }

    @Test
    void aLengthOverTheLimitIsRefusedBeforeAnyOfTheBodyIsSent() throws IOException {
        URI server = TestServer.shared().url();
        Map<String, String> headers = new LinkedHashMap<>(Map.of(
                "content-type", AttachmentFrame.MEDIA_TYPE,
                "content-digest", ContentDigest.of(new byte[0]),
                "idempotency-key", UUID.randomUUID().toString()));
        RequestHead head = new RequestHead("POST", files, "", Headers.of(headers));
        headers.putAll(RequestSignature.sign(
                        head, user.session().toString(), user.sessionKey(), Instant.now(), RawLogin.RANDOM)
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
        Call upload = upload(user, files, frame(300)).signedBy(user);
        List<StoredAttachment> answers = AtOnce.run(4, i -> upload.send().as(StoredAttachment.class));
        assertThat(answers).containsOnly(answers.get(0));
        String path = files + "/" + answers.get(0).id();
        user.get(path).hasStatus(200);

        delete(user, path).hasStatus(204).isSigned();
        assertThat(upload.send().as(StoredAttachment.class)).isEqualTo(answers.get(0));
        user.get(path).isRefused(ErrorCode.NOT_FOUND, "no such attachment").isSigned();
        delete(user, path).hasStatus(204);
        TestServer.shared().awaitMail(user.account().email().text(), "attachment was deleted");
    }

    @Test
    void aRestorationUndoesADeletionAndNoReplayUndoesALaterStep() {
        String path = store(upload(user, files, frame(300)), user);
        Call whileLive = restoration(user, path);
        Call deletion = user.call("DELETE", path).once().signedBy(user);
        whileLive.send().hasStatus(204);
        deletion.send().hasStatus(204);
        whileLive.send().hasStatus(204);
        user.get(path).isRefused(ErrorCode.NOT_FOUND, "no such attachment");

        restoration(user, path).send().hasStatus(204).isSigned();
        deletion.send().hasStatus(204);
        user.get(path).hasStatus(200);
    }

    @Test
    void aStrangerReachesAnAttachmentThroughNeitherVault() {
        String path = store(upload(user, files, frame(300)), user);
        RawUser stranger = RawUser.signUp();
        String throughTheirOwn = path.replace(user.vaultPath(), stranger.vaultPath());

        stranger.get(path).isRefused(ErrorCode.NOT_FOUND, "no such vault");
        stranger.get(throughTheirOwn).isRefused(ErrorCode.NOT_FOUND, "no such attachment");
        delete(stranger, path).isRefused(ErrorCode.NOT_FOUND, "no such vault");
        delete(stranger, throughTheirOwn).hasStatus(204);
        restoration(stranger, path).send().isRefused(ErrorCode.NOT_FOUND, "no such vault");
        restoration(stranger, throughTheirOwn).send().isRefused(ErrorCode.NOT_FOUND, "no such attachment");
        upload(stranger, files, frame(300)).signedBy(stranger).send().isRefused(ErrorCode.NOT_FOUND, "no such vault");
        user.get(path).hasStatus(200);
    }

    @Test
    void aSharedVaultsFilesFollowItsGrants() {
        RawOrg org = RawOrg.create();
        RawUser owner = org.owner().user();
        RawMember reader = org.newMember(Role.MEMBER);
        VaultId vault = org.newVault("Servers", org.owner());
        String shared = "/v1/vaults/" + vault + "/attachments";
        String path = store(upload(owner, shared, frame(300)), owner);
        reader.get(path).isRefused(ErrorCode.FORBIDDEN, "grant");

        org.apply(new GrantVault(vault, reader.grantee(), false));
        reader.get(path).hasStatus(200);
        reader.send(upload(reader.user(), shared, frame(300))).isRefused(ErrorCode.FORBIDDEN, "write access");
        delete(reader.user(), path).isRefused(ErrorCode.FORBIDDEN, "write access");
        restoration(reader.user(), path).send().isRefused(ErrorCode.FORBIDDEN, "write access");

        org.apply(new SuspendMember(reader.id()));
        reader.get(path).isRefused(ErrorCode.SUSPENDED, "suspended");
        org.apply(new DeleteVault(vault));
        owner.get(path).isRefused(ErrorCode.NOT_FOUND, "no such vault");
    }

    private static byte[] frame(int length) {
        return AttachmentFrame.write(
                HEADER, Bytes.random(length - AttachmentFrame.start(HEADER).length, RawLogin.RANDOM));
    }

    private static Call upload(RawUser by, String path, byte[] frame) {
        return by.call("POST", path).once().body(AttachmentFrame.MEDIA_TYPE, frame);
    }

    private static String store(Call upload, RawUser by) {
        StoredAttachment stored = upload.signedBy(by).send().isSigned().as(StoredAttachment.class);
        return "/v1/vaults/" + stored.vault() + "/attachments/" + stored.id();
    }

    private static Call restoration(RawUser by, String path) {
        return by.call("POST", path + "/restoration").once().signedBy(by);
    }

    private static Answer delete(RawUser by, String path) {
        return by.call("DELETE", path).once().signedBy(by).send();
    }
}

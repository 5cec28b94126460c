package dev.hasp.testkit;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.attachment.AttachmentFrame;
import dev.hasp.api.attachment.AttachmentHeader;
import dev.hasp.api.attachment.StoredAttachment;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Page;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.AesParams;
import dev.hasp.crypto.Bytes;

/** A vault's history and attachments, as one user reaches them with bare calls. Each {@link Call} is signed and not yet sent. */
public record RawVault(RawUser user, VaultId id) {
    private static final AttachmentHeader HEADER = new AttachmentHeader(
            new AesParams("AES-GCM", 128, 256, Bytes.of(new byte[16]), Bytes.of(new byte[16])), "Schlüssel.bin", "", 7);

    public static RawVault privateOf(RawUser user) {
        return new RawVault(user, user.account().privateVault());
    }

    /** An attachment's frame of exactly this length. */
    public static byte[] file(int length) {
        return AttachmentFrame.write(
                HEADER, Bytes.random(length - AttachmentFrame.start(HEADER).length, RawLogin.RANDOM));
    }

    /** The path of the attachment that an upload has stored. */
    public static String pathOf(Answer upload) {
        StoredAttachment stored = upload.isSigned().as(StoredAttachment.class);
        return "/v1/vaults/" + stored.vault() + "/attachments/" + stored.id();
    }

    public String path() {
        return "/v1/vaults/" + id;
    }

    public Page<VaultVersion> versions(String query) {
        return Json.read(user.get(path() + "/versions" + query).hasStatus(200).body(), new TypeReference<>() {});
    }

    public Answer version(String number) {
        return user.get(path() + "/versions/" + number);
    }

    /** Stores an attachment of this length, and gives its path. */
    public String attach(int length) {
        return pathOf(upload(file(length)).send());
    }

    public Call upload(byte[] frame) {
        return user.call("POST", path() + "/attachments")
                .once()
                .body(AttachmentFrame.MEDIA_TYPE, frame)
                .signedBy(user);
    }

    public Call deletion(String attachment) {
        return user.call("DELETE", attachment).once().signedBy(user);
    }

    public Call restoration(String attachment) {
        return user.call("POST", attachment + "/restoration").once().signedBy(user);
    }
}

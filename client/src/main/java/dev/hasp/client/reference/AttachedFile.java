package dev.hasp.client.reference;

import dev.hasp.client.Vault;
import dev.hasp.client.item.Attachment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The attachment that a reference names, and the vault that holds it. */
record AttachedFile(Reference reference, Vault vault, Attachment attachment) {
    private static final int MAX_BYTES_IN_TEXT = 1024 * 1024;

    /** Whether the reference asks for the bytes as they are. */
    boolean isWantedUnchanged() {
        return reference.encoding() == ValueEncoding.NONE && reference.indent() == 0;
    }

    ResolvedValue toValue() {
        checkSize(attachment.size());
        // The size above is only the word of whoever wrote the item.
        var content = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                checkSize((long) size() + length);
                super.write(bytes, offset, length);
            }
        };
        try {
            vault.download(attachment, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ResolvedValue.ofAttachment(reference, content.toByteArray());
    }

    private void checkSize(long bytes) {
        if (bytes > MAX_BYTES_IN_TEXT) {
            throw new ReferenceException(
                    ReferenceException.Reason.NOT_TEXT,
                    reference.toString(),
                    "an attachment of over 1 MiB cannot be encoded or put into a text. Save it as a file");
        }
    }
}

package dev.hasp.api.attachment;

import dev.hasp.api.vault.VaultId;

/** Where an upload was put. */
public record StoredAttachment(AttachmentId id, VaultId vault) {}

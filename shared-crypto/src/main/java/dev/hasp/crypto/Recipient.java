package dev.hasp.crypto;

/** Someone to encrypt a shared container for. The caller must have verified that the key is theirs. */
public record Recipient(String id, RsaPublicKey publicKey) {}

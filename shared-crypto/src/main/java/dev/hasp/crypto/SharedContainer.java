package dev.hasp.crypto;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;

/**
 * Data that several people open, each with their own private key. It gives secrecy and no proof of origin: anyone who
 * knows the public keys can make one.
 */
public record SharedContainer(
        KeyWrapParams keyParams, AesParams encryptionParams, List<Accessor> accessors, Bytes encryptedData) {

    public SharedContainer {
        accessors = List.copyOf(accessors);
        checkAccessors(accessors);
    }

    /** Refuses a list that is empty or ambiguous. */
    public static void checkAccessors(List<Accessor> accessors) {
        if (accessors.isEmpty()) {
            throw new IllegalArgumentException("accessors is empty, so nobody could open the container");
        }
        if (accessors.stream().map(Accessor::id).distinct().count() < accessors.size()) {
            throw new IllegalArgumentException("accessors names an id twice");
        }
    }

    /** Always draws a new key, so that someone who could open an earlier version learns nothing about this one. */
    public static SharedContainer seal(List<Recipient> recipients, byte[] plaintext, SecureRandom random) {
        return seal(recipients, plaintext, Bytes.random(16, random), random);
    }

    /** @param additionalData is public, and only someone who can open the container can change it */
    public static SharedContainer seal(
            List<Recipient> recipients, byte[] plaintext, Bytes additionalData, SecureRandom random) {
        AesKey key = AesKey.generate(random);
        List<Accessor> accessors = recipients.stream()
                .map(to -> new Accessor(
                        to.id(),
                        to.publicKey().encrypt(key.secret().reveal(), random),
                        to.publicKey().der()))
                .toList();
        AesParams params = AesParams.of(Bytes.random(16, random), additionalData);
        return new SharedContainer(KeyWrapParams.RSA_OAEP, params, accessors, key.encrypt(params, plaintext));
    }

    public Optional<Accessor> accessor(String id) {
        return accessors.stream().filter(accessor -> accessor.id().equals(id)).findFirst();
    }

    /** @throws DecryptionException if there is no such accessor, the key is wrong or the container was altered */
    public byte[] open(String accessorId, RsaPrivateKey privateKey) {
        Accessor accessor = accessor(accessorId).orElseThrow(DecryptionException::new);
        byte[] key = privateKey.decrypt(accessor.encryptedKey());
        if (key.length != 32) {
            throw new DecryptionException();
        }
        return new AesKey(Secret.of(key)).decrypt(encryptionParams, encryptedData);
    }
}

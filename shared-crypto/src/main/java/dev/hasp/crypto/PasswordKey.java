package dev.hasp.crypto;

/** A key derived from a password, with the parameters that derive it again. Holding it saves repeating PBKDF2. */
public record PasswordKey(Pbkdf2Params params, AesKey key) {

    public static PasswordKey derive(Password password, Pbkdf2Params params) {
        return new PasswordKey(params, new AesKey(params.derive(password)));
    }
}

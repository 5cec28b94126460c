package dev.hasp.auth.verification;

import dev.hasp.auth.account.LoginAccount;

/**
 * What a spent token has shown, which its handshakes inherit.
 *
 * @param epoch the account's, when the token was issued
 * @param factorProved whether a second factor was shown beside a mailed code, or for a login, one stronger than mail
 */
public record VerifiedIdentity(LoginAccount account, long epoch, boolean factorProved) {}

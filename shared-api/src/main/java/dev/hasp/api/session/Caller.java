package dev.hasp.api.session;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;

/**
 * Who signed a request.
 *
 * @param publicKey the account's key today. A membership that names another key counts as suspended
 * @param number that of the account's revision, which tells whether this or an event is the later news
 */
public record Caller(
        SessionId session,
        AccountId account,
        EmailAddress email,
        String name,
        Bytes publicKey,
        VaultId privateVault,
        long number) {

    public Caller at(EmailAddress address) {
        return new Caller(session, account, address, name, publicKey, privateVault, number);
    }
}

package dev.hasp.api.session;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.vault.VaultId;

/** Who signed a request. */
public record Caller(SessionId session, AccountId account, EmailAddress email, VaultId privateVault) {}

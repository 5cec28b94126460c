package dev.hasp.api.account;

import dev.hasp.crypto.Secret;

/**
 * A new address for the account.
 *
 * @param token a verified token for the new address and the purpose {@code change_email}
 */
public record EmailChange(EmailAddress email, Secret token) {}

package dev.hasp.service.idempotency;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.resource.IdempotencyKey;

/**
 * A write under an {@code Idempotency-Key}.
 *
 * @param fingerprint a hash of what the request asks for, to notice a key used for something else
 */
public record KeyedWrite(AccountId account, IdempotencyKey key, String fingerprint) {}

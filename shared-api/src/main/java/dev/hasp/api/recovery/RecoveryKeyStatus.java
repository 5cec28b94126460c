package dev.hasp.api.recovery;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whether an account has a recovery key.
 *
 * @param created absent if it has none
 */
public record RecoveryKeyStatus(@Nullable Instant created) {}

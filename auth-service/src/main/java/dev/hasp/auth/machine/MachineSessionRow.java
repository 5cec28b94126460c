package dev.hasp.auth.machine;

import dev.hasp.api.machine.TokenInfo;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.service.database.Row;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** A machine's session. It is live only while its token is, so revoking the token ends it in the same instant. */
final class MachineSessionRow {
    static final Duration IDLE_LIFETIME = Duration.ofHours(1);

    /** Use is recorded this coarsely so that a read seldom costs a write. */
    static final Duration USE_PRECISION = Duration.ofMinutes(5);

    private static final String COLUMNS = "id, token_id, sealed_key, expires_at, revoked";
    static final String SELECT = "select " + COLUMNS + " from auth.machine_sessions ";

    private final UUID id;
    private final UUID tokenId;
    private final String sealedKey;
    private final Instant expiresAt;
    private final boolean revoked;

    MachineSessionRow(Row row) {
        id = row.uuid("id");
        tokenId = row.uuid("token_id");
        sealedKey = row.text("sealed_key");
        expiresAt = row.instant("expires_at");
        revoked = row.flag("revoked");
    }

    MachineSessionRow(UUID id, UUID token, HmacKey key, KeyRing keys, Instant now) {
        this.id = id;
        this.tokenId = token;
        this.sealedKey = keys.seal(context(id, token), key.secret().reveal());
        this.expiresAt = now.plus(IDLE_LIFETIME);
        this.revoked = false;
    }

    Uni<Void> insert(Sql sql) {
        return sql.run(
                "insert into auth.machine_sessions (" + COLUMNS + ") values ($1, $2, $3, $4, $5)",
                id,
                tokenId,
                sealedKey,
                expiresAt,
                revoked);
    }

    UUID token() {
        return tokenId;
    }

    Optional<HmacKey> key(KeyRing keys) {
        return keys.open(context(id, tokenId), sealedKey).map(Secret::of).map(HmacKey::new);
    }

    boolean isLive(TokenRow token, Instant now) {
        return !revoked && now.isBefore(expiresAt) && token.state(now) == TokenInfo.TokenState.LIVE;
    }

    boolean isWorthExtending(Instant now) {
        return expiresAt.plus(USE_PRECISION).isBefore(now.plus(IDLE_LIFETIME));
    }

    private static String context(UUID id, UUID token) {
        return "machine session " + id + " of " + token;
    }
}

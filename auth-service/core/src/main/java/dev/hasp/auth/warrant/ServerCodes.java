package dev.hasp.auth.warrant;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.auth.factor.TypedCode;
import dev.hasp.service.context.Steps;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * The tables {@code served_warrants} and {@code server_codes}. Such a code answers one login or signup of its address,
 * whatever the account's factor. It has the form of a backup code, so every client has a place to type it, and guesses at it
 * need no limit.
 */
@Singleton
public class ServerCodes {
    private static final Duration LIFETIME = Duration.ofHours(1);

    private final KeyRing keys;
    private final Clock clock;

    ServerCodes(KeyFolder keys, Clock clock, SecureRandom random) {
        this.keys = keys.ring(KeyPurpose.CODES, random);
        this.clock = clock;
    }

    /** The row outlasts the warrant by as much again, for replicas whose clocks differ. */
    Uni<Void> spendWarrant(Sql sql, OperatorOrder order) {
        return sql.execute(
                        "insert into auth.served_warrants (id, expires_at) values ($1, $2) on conflict do nothing",
                        order.id(),
                        order.issued().plus(OperatorOrder.MAX_AGE.multipliedBy(2)))
                .chain(first ->
                        Steps.require(first == 1, () -> ErrorCode.CONFLICT.because("the warrant has been used")));
    }

    /** Replaces the address's earlier code, and gives the time at which this one expires. */
    Uni<Instant> issue(Sql sql, EmailAddress email, OneTimeCode code) {
        Instant expires = clock.instant().plus(LIFETIME);
        return sql.run(
                        "insert into auth.server_codes (canonical_email, code_hash, expires_at) values ($1, $2, $3)"
                                + " on conflict (canonical_email) do update set code_hash = excluded.code_hash, expires_at = excluded.expires_at",
                        email.canonical(),
                        keys.hash(salted(email.canonical(), TypedCode.of(code))),
                        expires)
                .replaceWith(expires);
    }

    /** Uses up the code if it is the address's. A wrong one costs the same for every address. */
    public Uni<Boolean> spend(Sql sql, String canonicalEmail, Purpose purpose, TypedCode code) {
        if (!code.isBackupCode() || (purpose != Purpose.LOGIN && purpose != Purpose.SIGNUP)) {
            return Uni.createFrom().item(false);
        }
        return sql.execute(
                        "delete from auth.server_codes where canonical_email = $1 and expires_at > $2 and code_hash = any($3)",
                        canonicalEmail,
                        clock.instant(),
                        keys.hashes(salted(canonicalEmail, code)))
                .map(deleted -> deleted == 1);
    }

    private static String salted(String canonicalEmail, TypedCode code) {
        return "server code " + canonicalEmail + " " + code.digits();
    }
}
